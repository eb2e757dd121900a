// The searches that need no LP of their own, as jobs.

#pragma once

#include "lib/relaxation/prices.hpp"
#include "lib/solver/search/incumbent.hpp"
#include "lib/solver/search/scheduler.hpp"

namespace binflow {

/// A number of bins to aim at, and what is left to pack once dominant bins are fixed.
struct Goal {
  Count target = 0;
  Packing dominant{};   ///< The first piece of each is its lead.
  CuttingStock rest{};  ///< With all the groups, and their surrogate sizes.

  [[nodiscard]] Count bins_left() const { return target - bin_count(dominant); }
};

/// Repacks below whatever packing is the best so far, with as much work as the LP.
[[nodiscard]] std::unique_ptr<Technique> local_search_job(const Presolved& presolved,
                                                          std::uint64_t seed, Incumbent& best);

// The others get little time at first, and end when the lower bound passes their target. `now` is
// the LP's work so far.

/// For plain cutting stock.
[[nodiscard]] std::unique_ptr<Technique> guessing_job(const Goal& goal, std::int64_t now,
                                                      Incumbent& best);

/// For a whole problem with little room to spare: looks for a packing among the fullest patterns.
[[nodiscard]] std::unique_ptr<Technique> tight_cover_job(Problem whole, std::int64_t now,
                                                         Incumbent& best);

/// Searches all patterns within the gap that `prices` leave in `problem`, which is the goal's rest.
[[nodiscard]] std::unique_ptr<Technique> gap_cover_job(const Goal& goal, Problem problem,
                                                       Prices prices, std::int64_t now,
                                                       Incumbent& best);

}  // namespace binflow
