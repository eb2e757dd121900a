// The simple rules of Shaw's "A Constraint for Bin Packing" (CP 2004). They keep the bounds of each
// load in step with the items that are in its bin and those that may still enter.

#pragma once

#include "propagators/state/packing_state.hpp"

namespace binflow {

/// Applies the fewest rules that make the constraint correct, to a fixpoint. A load is at most what
/// its candidates add up to, and an item stays out of a bin without room for it.
void maintain_loads(PackingState& state);

/// Applies those rules and two more, to a fixpoint. By commitment, an item goes into a bin that
/// cannot reach its minimum load without it. By coherence, the loads add up to the total size.
void apply_load_rules(PackingState& state);

}  // namespace binflow
