// The earliest and the latest bin of each item (Patterson and Albracht 1975), from packing bounds
// on the item with all its predecessors, and with all its successors.

#pragma once

#include <vector>

#include "lib/model/model.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// In every packing, at least so many bins that are not empty lie before and after an item's own.
struct Window {
  int bins_before = 0;
  int bins_after = 0;
};

/// By item. The values are 0 where the budget does not last, past a few thousand items, and if
/// there is no packing.
[[nodiscard]] std::vector<Window> find_windows(const Model& model, Budget& budget);

}  // namespace binflow
