// Good contents of up to four pieces, for a capacity that is too large for a table by item. One
// table has the best two pieces for each room, and every two others are tried with it. It proves
// nothing, but takes the square of the items where a knapsack takes their product with the
// capacity.

#pragma once

#include "lib/knapsack/pricing_problem.hpp"

namespace binflow {

/// Whether the problem has one resource and no other rule, and this is much quicker than a table.
[[nodiscard]] bool suits_short_patterns(const PricingProblem& problem);

/// Up to `most` patterns that are worth more than `threshold` and share few items.
[[nodiscard]] std::vector<Pattern> short_patterns(const PricingProblem& problem,
                                                  std::int64_t threshold, int most, Budget& budget);

}  // namespace binflow
