// A solution as text, ending in a line break. Sizes and costs are in the instance's own units.

#pragma once

#include <binflow/solve.hpp>

#include <string>

namespace binflow::cli {

/// The `format_version` of a JSON answer. Keys may be added without changing it.
inline constexpr int answer_format_version = 1;

/// One line, as docs/command-line.md describes it.
[[nodiscard]] std::string answer_as_json(const Instance& instance, const Solution& solution);

/// The verdict, then up to `most_rows` rows of bins with the same contents.
[[nodiscard]] std::string answer_as_table(const Instance& instance, const Solution& solution,
                                          std::size_t most_rows);

/// What follows the verdict for a cut list: the stock needed, the cuts, and what is not cut.
[[nodiscard]] std::string answer_as_plan(const Instance& instance, const Solution& solution,
                                         std::size_t most_rows);

/// It has further columns for materials and for converted lengths.
[[nodiscard]] std::string csv_header(const Instance& instance);

/// A cutting plan, with a row for each item of each pattern, and no header.
[[nodiscard]] std::string answer_as_csv(const Instance& instance, const Solution& solution);

/// A bar for each pattern of an instance with one dimension.
[[nodiscard]] std::string answer_as_svg(const Instance& instance, const Solution& solution);

}  // namespace binflow::cli
