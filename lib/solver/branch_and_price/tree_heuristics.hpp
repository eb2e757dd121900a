// The heuristics that make packings from a node's LP solution. See rounding.cpp and diving.cpp.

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
  return amount > 0 ? static_cast<Count>(
                          std::min(amount + tuning::whole_tolerance, double{max_total_demand}))
                    : 0;
}

struct DiveSettings {
  Count target = 0;  ///< The most cost of a packing that is wanted.
  int discrepancies = 0;
  std::int64_t max_work = 0;  ///< The work that it may do after the first descent.
  /// Later attempts fix less at once, and choose patterns with some randomness.
  int attempt = 0;
  std::uint64_t seed = 0;
  /// If the first descent fails, this gets one of its nodes with a few dozen bins left.
  std::function<void(const Subproblem&)> rescue{};
};

/// Dives from `node`, of which `fractional` is an LP solution. Packings go to the incumbent.
void dive(NodeSolver& lp, const Subproblem& node, const FractionalPacking& fractional,
          const DiveSettings& settings);

}  // namespace binflow
