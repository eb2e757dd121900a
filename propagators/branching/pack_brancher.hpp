#pragma once

#include <memory>

#include "propagators/branching/setup.hpp"
#include "propagators/constraint/trail_handle.hpp"

namespace binflow {

/// `load` is of the setup's first resource. `trail` need not exist.
void post_pack_brancher(Gecode::Home home, const Gecode::IntVarArgs& load,
                        const Gecode::IntVarArgs& bin, std::shared_ptr<const Setup> setup,
                        const TrailHandle& trail);

}  // namespace binflow
