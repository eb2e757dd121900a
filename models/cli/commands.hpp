// The subcommands of `binflow`. main.cpp parses the command line as lib/options/option_table.cpp
// describes it, and calls one of the functions below, which reads its options by their names.

#pragma once

#include <binflow/solve.hpp>

#include <CLI/CLI.hpp>
#include <binflow/read.hpp>
#include <string>

#include "lib/mip/mip_model.hpp"
#include "lib/model/parts.hpp"
#include "lib/options/option_table.hpp"

namespace binflow::cli {

enum class ExitStatus {
  success = 0,
  infeasible = 1,  ///< The instance has no packing, or `verify` has rejected the answer.
  bad_input = 2,
  no_answer = 3,
  internal_error = 4,
};

/// The parsed options of one subcommand. A value of the wrong type throws a CLI::ParseError.
class Arguments {
 public:
  Arguments(const CLI::App& parser, option_table::User user)
      : parser_(parser), groups_(option_table::groups_of(user)) {}

  [[nodiscard]] const std::vector<option_table::Group>& groups() const { return groups_; }

  /// Says whether the user gave the option. That is false for one of another subcommand.
  [[nodiscard]] bool has(const char* name) const {
    return parser_.get_option_no_throw(name) != nullptr && parser_.count(name) > 0;
  }

  /// Returns the option's value, or its default. Text that has no default is empty.
  template <class Value = std::string>
  [[nodiscard]] Value get(const char* name) const {
    return parser_.get_option(name)->as<Value>();
  }

  /// Returns the option's value if the user gave one.
  template <class Value>
  [[nodiscard]] std::optional<Value> find(const char* name) const {
    return has(name) ? std::optional(get<Value>(name)) : std::nullopt;
  }

  /// Says whether a switch is set.
  [[nodiscard]] bool is_set(const char* name) const { return has(name) && get<bool>(name); }

  /// Returns the names of an option's choices.
  [[nodiscard]] std::vector<std::string> choices(std::string_view name) const;

  /// Returns the value of an enumeration that has the position of the option's choice.
  template <class Enumeration>
  [[nodiscard]] Enumeration choice(const char* name) const {
    const std::vector<std::string> names = choices(name);
    return static_cast<Enumeration>(std::ranges::find(names, get(name)) - names.begin());
  }

 private:
  const CLI::App& parser_;
  std::vector<option_table::Group> groups_;
};

ExitStatus run_solve(const Arguments& arguments);
ExitStatus run_bounds(const Arguments& arguments);
ExitStatus run_export(const Arguments& arguments);
ExitStatus run_verify(const Arguments& arguments);
ExitStatus run_generate(const Arguments& arguments);

/// Reads the options that choose an integer program, which `solve` and `export` share. An option of
/// the assignment model selects that model. Throws std::invalid_argument if --model names another.
[[nodiscard]] MipOptions mip_options(const Arguments& arguments);

/// Returns the name of the instance's file, as messages show it.
[[nodiscard]] std::string input_name(const Arguments& arguments);

/// Prints a line about the instance's file on standard error.
void tell(const Arguments& arguments, const std::string& note);

/// Returns all the instances of the file, or those that `--instance` picks.
[[nodiscard]] std::vector<Instance> read_all(const Arguments& arguments);

/// Returns the instance, and refuses a file that has several unless `--instance` picks one.
[[nodiscard]] Instance read_one(const Arguments& arguments);

/// Returns the materials of the one instance. If an item fits no bin, it says so and returns none.
/// It refuses an extended instance.
[[nodiscard]] std::vector<Part> read_parts(const Arguments& arguments);

/// Returns the model in CPLEX's LP format.
[[nodiscard]] std::string as_lp(const MipModel& model);

/// Returns the model in the free MPS format.
[[nodiscard]] std::string as_mps(const MipModel& model);

}  // namespace binflow::cli
