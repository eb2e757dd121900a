// A branching that only binflow's own programs use. The public ones are in <binflow/gecode.hpp>.

#pragma once

#include <binflow/gecode.hpp>

namespace binflow {

/// Does what `branch_to_minimize` does, but by best fit alone and without the LP's guidance. It is
/// the baseline of `binflow solve --method cp`.
void branch_to_minimize_unguided(Gecode::Home home, const BinPacking& packing,
                                 const Gecode::IntVar& objective, BranchingRules rules);

}  // namespace binflow
