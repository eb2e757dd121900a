#include <binflow/read.hpp>

#include <CLI/CLI.hpp>
#include <array>
#include <cstdio>
#include <iostream>
#include <new>

#include "models/cli/commands.hpp"

namespace binflow::cli {

Instance read_input(const std::string& file) {
  return file == "-" ? read_instance(std::cin, "stdin") : read_instance(file);
}

std::optional<CuttingStock> read_problem(const std::string& file) {
  const Instance instance = read_input(file);
  require_classic(instance);
  const std::optional<std::size_t> item = find_oversized(instance);
  if (!item) return group_sizes(instance);
  std::cerr << "binflow: " << file << ": " << describe_oversized(instance, *item) << '\n';
  return std::nullopt;
}

namespace {

ExitStatus run(int argc, char** argv) {
  CLI::App app("Exact bin packing and cutting stock.", "binflow");
  app.set_version_flag("--version", "binflow " BINFLOW_VERSION);
  app.require_subcommand(1);
  const std::array commands{add_solve_command(app), add_bounds_command(app),
                            add_export_command(app), add_verify_command(app)};
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? ExitStatus::success : ExitStatus::bad_input;
  }
  for (const Command& command : commands) {
    if (command.parser->parsed()) return command.run();
  }
  return ExitStatus::bad_input;
}

int complain(const char* kind, const char* cause, ExitStatus status) {
  std::cerr << "binflow: " << kind << cause << '\n';
  return static_cast<int>(status);
}

}  // namespace
}  // namespace binflow::cli

int main(int argc, char** argv) {
  using binflow::cli::complain;
  using binflow::cli::ExitStatus;
  try {
    const ExitStatus status = binflow::cli::run(argc, argv);
    if (!std::cout.flush()) {
      return complain("", "the output could not be written", ExitStatus::internal_error);
    }
    return static_cast<int>(status);
  } catch (const binflow::InputError& error) {
    return complain("", error.what(), ExitStatus::bad_input);
  } catch (const std::invalid_argument& error) {
    return complain("", error.what(), ExitStatus::bad_input);
  } catch (const std::bad_alloc&) {
    return complain("", "out of memory", ExitStatus::no_answer);
  } catch (const std::exception& error) {
    return complain("internal error: ", error.what(), ExitStatus::internal_error);
  }
}
