// Decides which column of a cut list or a stock list has which role. The columns that the user has
// named come first. For each other role the free columns are ranked by their headers and cells, and
// a tie is refused with the flag that would settle it.

#pragma once

#include "lib/io/column_survey.hpp"
#include "lib/io/reading.hpp"

namespace binflow {

/// The position of the column that has each role.
struct Columns {
  static constexpr int absent = -1;

  int length = absent;
  int quantity = absent;
  int label = absent;
  int unit = absent;
  int price = absent;
  int price_unit = absent;
  int enabled = absent;
  bool disables = false;             ///< Whether a yes in `enabled` switches the row off.
  std::optional<bool> blank_switch;  ///< What an empty cell says there, if the others show it.
  std::vector<int> materials;
};

/// Chooses the columns, and notes which are used and which are not. Throws InputError.
[[nodiscard]] Columns choose_columns(const Header& header, Origin origin, Reading& reading);

}  // namespace binflow
