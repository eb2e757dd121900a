// Reads the instance that the command line names. All subcommands but `generate` share this. The
// functions print the readers' notes on standard error, and throw InputError.

#pragma once

#include <binflow/read.hpp>

#include "lib/model/parts.hpp"
#include "models/cli/commands.hpp"

namespace binflow::cli {

/// Returns the name of the instance's file, as messages show it.
[[nodiscard]] std::string input_name(const Arguments& arguments);

/// Prints a line about the instance's file on standard error.
void tell(const Arguments& arguments, const std::string& note);

/// Returns all the instances of the file, or those that `--instance` picks.
[[nodiscard]] std::vector<Instance> read_all(const Arguments& arguments);

/// Returns the instance, and refuses a file that has several unless `--instance` picks one.
[[nodiscard]] Instance read_one(const Arguments& arguments);

/// Returns the materials of the one instance. If an item fits no bin, it says so and returns none.
[[nodiscard]] std::vector<Part> read_parts(const Arguments& arguments);

}  // namespace binflow::cli
