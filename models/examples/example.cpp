#include "example.hpp"

#include <CLI/CLI.hpp>

namespace example {

int run(int argc, char** argv, const std::string& title, const std::vector<NumberFlag>& numbers,
        const std::string& file_help, const std::function<void(const Flags&)>& solve) {
  constexpr int bad_input = 2;
  Flags flags;
  flags.options.monitor = std::make_shared<binflow::Monitor>();
  CLI::App app(title);
  if (!file_help.empty()) app.add_option("file", flags.file, file_help)->required();
  app.add_flag_callback(
      "--gecode", [&] { flags.options.filter = binflow::Filter::gecode; },
      "Use Gecode's own constraint");
  app.add_flag_callback(
      "--no-throttle", [&] { flags.options.effort = binflow::Effort::full; },
      "Consult the LP at every node");
  app.add_option("--time-limit", flags.time_limit, "In seconds")->capture_default_str();
  app.add_option("--node-limit", flags.node_limit, "The most search nodes");
  for (const auto& [name, value, least, most, help] : numbers)
    app.add_option(name, value, help)->check(CLI::Range(least, most))->capture_default_str();
  try {
    app.parse(argc, argv);
    solve(flags);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : bad_input;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return bad_input;
  }
  return 0;
}

}  // namespace example
