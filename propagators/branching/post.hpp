#pragma once

#include <binflow/gecode.hpp>

namespace binflow {

/// `branch_to_minimize`, by best fit alone. It is the baseline of `binflow solve --method cp`.
void branch_to_minimize_unguided(Gecode::Home home, const BinPacking& packing,
                                 const Gecode::IntVar& objective, BranchingRules rules);

}  // namespace binflow
