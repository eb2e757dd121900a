// Variables that are an item's bin in another numbering, and what is indexed by them.

#pragma once

#include "models/flatzinc/analysis/assignment.hpp"

namespace binflow::flatzinc {

/// `scale` times an item's variable, plus `offset`.
struct Position {
  int item = -1;
  std::int64_t scale = 1;
  std::int64_t offset = 0;

  [[nodiscard]] bool is_shift() const { return item >= 0 && scale == 1; }
};

/// By variable.
[[nodiscard]] std::vector<Position> find_positions(const Network& network,
                                                   const Assignment& assignment);

/// Where an item's bin picks an entry of an array, as in `used[bin[i]]`, bounds each entry by the
/// item's flag for that bin.
void expand_elements(Network& network, Assignment& assignment);

}  // namespace binflow::flatzinc
