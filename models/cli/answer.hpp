// A solution as text, ending in a line break.

#pragma once

#include <binflow/solve.hpp>

#include <string>

namespace binflow::cli {

/// One line, as docs/command-line.md describes it.
[[nodiscard]] std::string answer_as_json(const Instance& instance, const Solution& solution);

/// The verdict, then one row for all the bins that hold the same sizes.
[[nodiscard]] std::string answer_as_table(const Instance& instance, const Solution& solution);

}  // namespace binflow::cli
