// Puts back the items that MiniZinc has taken out. An item that is fixed to a bin, as in `bin[1] =
// 1`, drops out of the model's sums. All that is left of it is a bin with less room. That bin would
// be unlike the others, and a packing of unlike bins is much harder to solve.

#pragma once

#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {

/// Where a few bins are smaller than the rest, this enlarges each and fills the new room with a
/// fixed item, provided that the goal keeps its meaning. If the goal is the largest load,
/// `hidden_load` is by bin what the objective adds to its load. Otherwise it is empty.
void restore_fixed_items(Finding& finding, const std::vector<Size>& hidden_load);

}  // namespace binflow::flatzinc
