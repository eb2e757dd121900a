// What the forms of an answer share: its verdict, and its bins grouped as people see them.

#pragma once

#include <binflow/solve.hpp>

#include <string>

namespace binflow::cli {

[[nodiscard]] const char* name_of(Status status);

[[nodiscard]] inline bool has_packing(const Solution& solution) {
  return solution.status == Status::optimal || solution.status == Status::feasible;
}

/// As "3 bins" or "1 bin".
[[nodiscard]] std::string counted(std::uint64_t number, const char* noun);

/// Joined by `separator`, in the instance's units.
[[nodiscard]] std::string sizes_text(const Instance& instance, const std::vector<Size>& sizes,
                                     const char* separator = " x ");

/// A number of bins, or a cost in the instance's units.
[[nodiscard]] std::string objective_text(const Instance& instance, Count objective);

/// The name, the status, the objective and any gap, on one line without its end.
[[nodiscard]] std::string verdict(const Instance& instance, const Solution& solution);

/// The room that a bin leaves, by dimension. Kerf between pieces is not part of it.
[[nodiscard]] std::vector<Size> waste_of(const Instance& instance, const PackedBin& bin);

/// Merges the bins, and the items in them, that show the same sizes and labels. An item that is
/// left stands for all like it. Large items come first.
[[nodiscard]] Packing as_patterns(const Instance& instance, const Packing& packing);

}  // namespace binflow::cli
