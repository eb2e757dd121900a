// The one table of options. The command builds its subcommands from it, fzn-binflow takes its own
// flags from it, and the build copies those into the MiniZinc configuration.
//
// To add an option, add a row in option_table.cpp, and read it by its name where it takes effect.

#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

namespace binflow::option_table {

/// The subcommands of `binflow`, and fzn-binflow. Each is a bit, so that a group can have several.
enum User : unsigned { solve = 1, bounds = 2, exporter = 4, verify = 8, generate = 16, fzn = 32 };

struct Option {
  /// The name as it is typed. A name with no dash is that of a positional argument.
  const char* name;
  /// What follows the name. It is empty for a switch, and otherwise a word such as "FILE", or
  /// choices such as "{on,off}". The first choice is the default. Where choices stand for an
  /// enumeration, they are in the order of its values.
  const char* value;
  const char* help;
  const char* preset = "";  ///< The default of a number, if it has one.
  std::int64_t most = 0;    ///< If this is positive, the value must be a whole number from 1 to it.

  /// Returns the names of the choices, or none if the value is free.
  [[nodiscard]] std::vector<std::string> choices() const;
};

/// Options that the same programs take. Groups with the same title stand together in the help.
struct Group {
  unsigned users = 0;
  const char* title = "";
  std::initializer_list<Option> options;
};

/// The title of the options that belong to one method is this, followed by the method's name.
inline constexpr const char* method_title = "Options of --method ";

/// Returns the groups that one program takes, in the order of its help.
[[nodiscard]] std::vector<Group> groups_of(User user);

}  // namespace binflow::option_table
