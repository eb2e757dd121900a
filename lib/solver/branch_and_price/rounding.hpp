// Heuristics that turn a node's LP solution into a packing (Guyard, section 4.2, after Wäscher and
// Gau). They offer what they find to the incumbent. Pieces in surplus are dropped, and pieces that
// are missing are packed greedily.

#pragma once

#include "lib/solver/branch_and_price/node_solver.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

/// Keeps the whole part of each amount. This finds the packing where the LP's solution is integral.
void round_down(NodeSolver& lp, const Subproblem& node, const FractionalPacking& fractional);

/// Runs one of the report's six on the node that `lp` has just solved. MIRUP and BOPT need
/// `solver`.
void apply_rounding(TreeHeuristic heuristic, NodeSolver& lp, const Subproblem& node,
                    const FractionalPacking& fractional, const MipSolver* solver);

/// Reads an amount a hair below a whole number as that number. Any double gives a count.
[[nodiscard]] inline Count whole_part(double amount) {
  return amount > 0 ? static_cast<Count>(std::min(amount + tuning::whole_tolerance, double{max_total_demand})) : 0;
}

}  // namespace binflow
