// Decides which column of a cut list or a stock list is which, and refuses where that is in doubt.

#pragma once

#include "lib/io/column_survey.hpp"
#include "lib/io/reading.hpp"

namespace binflow {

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

/// Notes which columns are used and which are not. Throws InputError.
[[nodiscard]] Columns choose_columns(const Header& header, Origin origin, Reading& reading);

}  // namespace binflow
