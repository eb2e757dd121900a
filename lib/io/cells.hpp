// Reads the cells of a table that are not lengths: quantities, switches and the labels of totals.

#pragma once

#include <optional>
#include <string_view>

namespace binflow {

/// Returns a quantity without its word for pieces: the 4 of "4 pcs", "4x" or "x4".
[[nodiscard]] std::string_view bare_count(std::string_view cell);

/// Returns true for a word that means yes, false for one that means no, and otherwise nothing.
[[nodiscard]] std::optional<bool> switch_of(std::string_view cell);

enum class TotalWord {
  absent,
  among_others,  ///< As in "Total oak".
  alone,
};

/// Says whether the cell has a word such as "total" or "sum", and whether that is all it has.
[[nodiscard]] TotalWord total_word_in(std::string_view cell);

}  // namespace binflow
