// Packs what a dive has left, with no LP. The bins that the dive fixed have tightened the cap on
// waste, so dominance may fix more, and few patterns remain for an exact cover.

#pragma once

#include "lib/solver/branch_and_price/node_solver.hpp"

namespace binflow {

/// Takes plain cutting stock, and a node with no branches. A packing goes to the incumbent. A node
/// with no fixed bin is the whole problem, and is left to the side searches.
void pack_remainder(NodeSolver& lp, const Subproblem& node, Count target, bool reduces);

}  // namespace binflow
