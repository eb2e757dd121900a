// What a column's header says, by its words.

#pragma once

#include <string>

#include "lib/io/units.hpp"
#include "lib/io/vocabulary.hpp"

namespace binflow {

enum class ColumnRole {
  unknown,
  ignored,  ///< Known to be nothing that an order needs.
  length,
  size,  ///< The length, unless another column is.
  weight,
  height,
  quantity,
  on_hand,
  number,
  label,
  material,
  unit,
  price,
  enabled,
  disabled,
};

struct Heading {
  std::string text;
  std::string name{};  ///< In lower case, and without a unit.
  Senses senses{};
  ColumnRole role = ColumnRole::unknown;
  /// Positive if the header is just one of the plainest words for its role, and higher for the
  /// better of those.
  int plainness = 0;
  Unit unit{};  ///< Of a length, or what a price is per.

  /// Whether the user means this column by `wanted`.
  [[nodiscard]] bool is_called(std::string_view wanted) const;
};

[[nodiscard]] Heading read_heading(std::string_view text);

}  // namespace binflow
