// Finds the variables that give an item's bin in another numbering, such as `bin[i] + 1`. MiniZinc
// introduces these for the indices of arrays, and a rule on them is a rule on the items.

#pragma once

#include "models/flatzinc/analysis/assignment.hpp"

namespace binflow::flatzinc {

/// A variable with this position equals `scale` times the item's variable, plus `offset`.
struct Position {
  int item = -1;
  std::int64_t scale = 1;
  std::int64_t offset = 0;

  [[nodiscard]] bool is_shift() const { return item >= 0 && scale == 1; }
};

/// Returns the position of each variable. Where there is none, its item is -1.
[[nodiscard]] std::vector<Position> find_positions(const Network& network,
                                                   const Assignment& assignment);

/// Where an item's bin picks an entry of an array, as in `used[bin[i]]`, bounds each entry by the
/// item's flag for that bin.
void expand_elements(Network& network, Assignment& assignment);

}  // namespace binflow::flatzinc
