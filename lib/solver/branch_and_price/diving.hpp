// Diving with limited discrepancy (Joncour, Michel, Sadykov, Sverdlov and Vanderbeck). A dive fixes
// patterns of the LP's solution and generates columns for what is left. On the way back it tries
// other patterns, barring the earlier ones, a limited number of times per path.
//
// Large demands lose their bulk in the first step, so a dive searches only the remainder.

#pragma once

#include "lib/solver/branch_and_price/node_solver.hpp"

namespace binflow {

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

/// `fractional` is an LP solution of `node`. Packings go to the incumbent.
void dive(NodeSolver& lp, const Subproblem& node, const FractionalPacking& fractional,
          const DiveSettings& settings);

}  // namespace binflow
