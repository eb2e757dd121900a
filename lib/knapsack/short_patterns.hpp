// A heuristic for pricing that finds good contents of up to four pieces, where the capacity is too
// large for a knapsack table. One table has the best two pieces for each room, and every two others
// are tried with it. That proves nothing. But its time is the square of the number of items, where
// a knapsack's is their number times the capacity.

#pragma once

#include "lib/knapsack/pricing_problem.hpp"

namespace binflow {

/// Whether the problem has one resource and no other rule, and this is much quicker than a table.
[[nodiscard]] bool suits_short_patterns(const PricingProblem& problem);

/// Returns up to `most` patterns that are worth more than `threshold` and share few items.
[[nodiscard]] std::vector<Pattern> short_patterns(const PricingProblem& problem,
                                                  std::int64_t threshold, int most, Budget& budget);

}  // namespace binflow
