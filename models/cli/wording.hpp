// What the forms of an answer share: its verdict, and its bins grouped as people see them.

#pragma once

#include <binflow/solve.hpp>

#include <string>

#include "lib/solve/solve_until.hpp"

namespace binflow::cli {

[[nodiscard]] const char* name_of(Status status);

/// As "3 bins" or "1 bin".
[[nodiscard]] std::string counted(std::uint64_t number, const char* noun);

/// Joined by `separator`, in the instance's units.
[[nodiscard]] std::string sizes_text(const Instance& instance, const std::vector<Size>& sizes,
                                     const char* separator = " x ");

/// A number of bins, or a cost in the instance's units.
[[nodiscard]] std::string objective_text(const Instance& instance, Count objective);

/// The name, the status, the objective and any gap, on one line without its end.
[[nodiscard]] std::string verdict(const Instance& instance, const Solution& solution);

/// A label, a meeting, or a vertex from 1, as in its file.
[[nodiscard]] std::string item_name(const Instance& instance, std::size_t item);

/// Its own name, or a word for the rows that name none.
[[nodiscard]] std::string material_name(const Instance& instance, std::size_t material);

/// The characters of UTF-8 text.
[[nodiscard]] std::size_t letters_in(std::string_view text);

/// A line that says how many rows are not shown, if any.
[[nodiscard]] std::string rows_left_out(std::size_t rows, std::size_t most_rows);

/// Merges the bins, and the items in them, that show the same sizes, labels and material. An item
/// that is left stands for all like it. Large items come first.
[[nodiscard]] Packing as_patterns(const Instance& instance, const Packing& packing);

}  // namespace binflow::cli
