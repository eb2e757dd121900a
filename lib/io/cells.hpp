// Cells that are not lengths: quantities, switches and labels of totals.

#pragma once

#include <optional>
#include <string_view>

namespace binflow {

/// A quantity without its word for pieces: the 4 of "4 pcs", "4x" or "x4".
[[nodiscard]] std::string_view bare_count(std::string_view cell);

/// Yes or no, if the cell is one of the words for those.
[[nodiscard]] std::optional<bool> switch_of(std::string_view cell);

enum class TotalWord {
  absent,
  among_others,  ///< As in "Total oak".
  alone,
};

[[nodiscard]] TotalWord total_word_in(std::string_view cell);

}  // namespace binflow
