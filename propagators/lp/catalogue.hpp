// Sorts the items into groups and the bins into types, once, so that the LP has the same rows at
// every node below. The items of a group agree under every rule. They need not agree in their bins,
// as each node works out anew what a class admits.

#pragma once

#include <cstdint>
#include <vector>

#include "lib/model/cutting_stock.hpp"
#include "propagators/state/packing_state.hpp"
#include "propagators/state/rules.hpp"

namespace binflow {

struct Catalogue {
  /// Groups the open items by size, by the rules and by the bins that they may enter, and types the
  /// bins by their candidates.
  Catalogue(const PackingState& state, const Rules& rules, int all_bins);

  [[nodiscard]] bool has_weightless_items() const {
    return !groups.empty() && groups.back().size == 0;
  }

  int bins = 0;                              ///< The number of bins in the model.
  std::vector<int> first_items;              ///< By group, the id of one of its items.
  std::vector<std::uint64_t> conflicts_key;  ///< By item id, a hash of its conflicts, or 0.
  std::vector<SizeGroup> groups;             ///< The groups, by decreasing size.
  std::vector<int> group_of;                 ///< By item id, its group, or -1 if it was not open.
  std::vector<std::uint64_t> type_of;        ///< By bin id, a hash of its candidates.
  bool sizes_are_distinct = true;            ///< Whether each size is one group.
  Size common_divisor = 1;
  Size max_room = 0;
};

}  // namespace binflow
