#include <binflow/read.hpp>

#include <CLI/CLI.hpp>
#include <array>
#include <csignal>
#include <iostream>
#include <new>

#include "models/cli/commands.hpp"

namespace binflow::cli {

namespace {

ExitStatus run(int argc, char** argv) {
  CLI::App app("Exact bin packing and cutting stock.", "binflow");
  app.set_version_flag("--version", "binflow " BINFLOW_VERSION);
  app.require_subcommand(1);
  app.footer(R"(Examples:
  binflow solve cuts.csv --capacity 6000 --kerf 3 --plot plan.svg
  binflow solve cuts.csv --stock stock.csv --csv > plan.csv
  binflow solve instance.txt --json --time-limit 60 > answer.json
  binflow verify instance.txt answer.json
  binflow bounds instance.txt --only l2,paths
  binflow export instance.txt --model arcflow -o model.lp
  binflow generate triplets --items 249 --seed 1 | binflow solve -)");
  const std::array commands{add_solve_command(app), add_bounds_command(app),
                            add_export_command(app), add_verify_command(app),
                            add_generate_command(app)};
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
  // A closed pipe or a file past its limit is then a failed write, which is reported.
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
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
