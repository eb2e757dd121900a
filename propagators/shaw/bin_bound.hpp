// Shaw's bound on the number of bins ("A Constraint for Bin Packing", CP 2004). Give every open bin
// the room of the roomiest, and an item that takes up the difference. Any bound for classic bin
// packing then applies.

#pragma once

#include <vector>

#include "lib/model/cutting_stock.hpp"
#include "propagators/state/packing_state.hpp"

namespace binflow {

class BinBound {
 public:
  /// Whether the open bins are too few. The load rules must be at their fixpoint.
  [[nodiscard]] bool refutes(const PackingState& state);

  /// A lower bound on the state's bins that end with a load above 0.
  [[nodiscard]] Count bins_used(const PackingState& state);

 private:
  Count bins_needed(const PackingState& state, bool count_empty_bins);

  std::vector<SizeGroup> items_;
  std::vector<SizeGroup> fillers_;
  std::vector<SizeGroup> merged_;
};

}  // namespace binflow
