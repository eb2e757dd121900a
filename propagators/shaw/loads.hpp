// The simple rules of Shaw's "A Constraint for Bin Packing" (CP 2004).

#pragma once

#include "propagators/state/packing_state.hpp"

namespace binflow {

/// The least that makes the constraint correct, to a fixpoint: a load is at most what its
/// candidates add up to, and an item stays out of a bin without room for it.
void maintain_loads(PackingState& state);

/// Those rules and two more, to a fixpoint. Commitment: an item goes into a bin that cannot reach
/// its minimum load without it. Coherence: the loads add up to the total size.
void apply_load_rules(PackingState& state);

}  // namespace binflow
