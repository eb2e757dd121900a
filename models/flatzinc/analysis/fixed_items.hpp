// An item that is fixed to a bin drops out of the model's sums. All that is left of it is a bin
// with less room, which would make that bin unlike the others.

#pragma once

#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {

/// Where a few bins are smaller than the rest, fills each up with a fixed item, if the goal then
/// says the same. A goal of the largest load may come with what each bin adds to its load.
void restore_fixed_items(Finding& finding);

}  // namespace binflow::flatzinc
