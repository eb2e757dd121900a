// The Gecode brancher behind all of binflow's branchings. It asks `decide` (decision.hpp) for each
// choice, and does the rest that Gecode needs: it commits, archives and prints choices.

#pragma once

#include <memory>

#include "propagators/branching/setup.hpp"
#include "propagators/constraint/trail_handle.hpp"

namespace binflow {

/// Posts the brancher. `load` holds the loads of the setup's first resource. `trail` need not
/// exist.
void post_pack_brancher(Gecode::Home home, const Gecode::IntVarArgs& load,
                        const Gecode::IntVarArgs& bin, std::shared_ptr<const Setup> setup,
                        const TrailHandle& trail);

}  // namespace binflow
