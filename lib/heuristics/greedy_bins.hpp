// First-fit decreasing (Johnson 1973) for any Presolved. It fills one bin at a time, and repeats
// that bin as often as the demands allow, so it never expands them into pieces.

#pragma once

#include <optional>

#include "lib/presolve/presolved.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// First-fit decreasing for any instance, one bin at a time. Each bin takes the largest piece left,
/// and is of the stock type that holds the most for its cost. It packs `demands`, by group, into at
/// most `supply` bins of each type, and gives nothing if those run out. Once the budget is spent it
/// looks at few pieces for each bin.
[[nodiscard]] std::optional<Packing> greedy_bins(const Presolved& presolved,
                                                 std::vector<Count> demands,
                                                 std::vector<Count> supply, Budget& budget);

}  // namespace binflow
