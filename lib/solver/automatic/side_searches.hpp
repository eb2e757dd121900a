// The searches that the default method runs beside its LP: a local search, the guessing of bins
// that are nearly dominant, and exact covers. Each is wrapped as a Technique, for the scheduler.

#pragma once

#include "lib/relaxation/prices.hpp"
#include "lib/solver/branch_and_price/node_solver.hpp"
#include "lib/solver/search/incumbent.hpp"
#include "lib/solver/search/scheduler.hpp"

namespace binflow {

/// A number of bins to aim at, and what is left to pack once dominant bins are fixed.
struct PreparedTarget {
  Count target = 0;
  Packing dominant{};   ///< The first piece of each bin is the one that it was fixed for.
  CuttingStock rest{};  ///< It has all the groups, with their surrogate sizes.

  [[nodiscard]] Count bins_left() const { return target - bin_count(dominant); }
};

/// Repacks below whatever packing is the best so far, with as much work as the LP.
[[nodiscard]] std::unique_ptr<Technique> local_search(const Presolved& presolved,
                                                      std::uint64_t seed, Incumbent& best);

// The others get little time at first, and end when the lower bound passes their target. `now` is
// the LP's work so far.

/// Guesses bins, and lets dominance fix what follows. It takes plain cutting stock.
[[nodiscard]] std::unique_ptr<Technique> guessing_search(const PreparedTarget& goal,
                                                         std::int64_t now, Incumbent& best);

/// Looks for a packing among the fullest patterns, where the whole problem has little room to
/// spare.
[[nodiscard]] std::unique_ptr<Technique> tight_cover_search(Problem whole, std::int64_t now,
                                                            Incumbent& best);

/// Searches all patterns within the gap that `prices` leave in `problem`, which is the goal's rest.
[[nodiscard]] std::unique_ptr<Technique> gap_cover_search(const PreparedTarget& goal,
                                                          Problem problem, Prices prices,
                                                          std::int64_t now, Incumbent& best);

/// Takes plain cutting stock, and a node with no branches. A packing goes to the incumbent. A node
/// with no fixed bin is the whole problem, and is left to the side searches.
void pack_remainder(NodeSolver& lp, const Subproblem& node, Count target, bool reduces);

}  // namespace binflow
