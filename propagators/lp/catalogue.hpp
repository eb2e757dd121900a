// Sorts the items into groups and the bins into types, once, so that the LP has the same rows at
// every node below. Any sorting would be sound, as each node works out anew what a class admits.

#pragma once

#include <cstdint>
#include <vector>

#include "lib/instance/cutting_stock.hpp"
#include "propagators/state/packing_state.hpp"

namespace binflow {

struct Catalogue {
  /// Groups the open items by size and by the bins that they may enter, and types the bins by
  /// their candidates.
  explicit Catalogue(const PackingState& state);

  std::vector<SizeGroup> groups;       ///< By decreasing size.
  std::vector<int> group_of;           ///< By item id; -1 for an item that was not open.
  std::vector<std::uint64_t> type_of;  ///< By bin id.
  bool sizes_are_distinct = true;      ///< Whether each size is one group.
  Size common_divisor = 1;
  Size max_room = 0;
};

}  // namespace binflow
