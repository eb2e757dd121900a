// The subcommands of `binflow`. Each declares its flags and gives back what to run once they are
// parsed.

#pragma once

#include <binflow/relaxation.hpp>

#include <CLI/CLI.hpp>
#include <functional>
#include <map>
#include <string>

namespace binflow::cli {

enum class ExitStatus {
  success = 0,
  infeasible = 1,  ///< Or the check failed.
  bad_input = 2,
  no_answer = 3,
  internal_error = 4,
};

struct Command {
  CLI::App* parser = nullptr;
  std::function<ExitStatus()> run;
};

Command add_solve_command(CLI::App& app);
Command add_bounds_command(CLI::App& app);
Command add_export_command(CLI::App& app);
Command add_generate_command(CLI::App& app);
Command add_verify_command(CLI::App& app);

/// Adds a flag whose value is one of the named choices. The first of them is the default.
template <class Value>
CLI::Option* add_choice(CLI::App& parser, const std::string& flag, Value& target,
                        const std::vector<std::pair<std::string, Value>>& choices,
                        const std::string& help) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto& choice : choices) names.push_back(choice.first);
  target = choices.front().second;
  const std::map<std::string, Value> by_name(choices.begin(), choices.end());
  const auto store = [&target, by_name](const std::string& name) { target = by_name.at(name); };
  return parser.add_option_function<std::string>(flag, store, help)
      ->check(CLI::IsMember(names))
      ->type_name("")
      ->default_str(names.front());
}

inline CLI::Option* add_layer_order(CLI::App& parser, LayerOrder& target) {
  return add_choice(
      parser, "--layer-order", target,
      {{"decreasing", LayerOrder::decreasing}, {"increasing", LayerOrder::increasing}},
      "The order of dpflow's layers, by item size");
}

}  // namespace binflow::cli
