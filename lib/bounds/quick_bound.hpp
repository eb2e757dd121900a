#pragma once

#include "lib/instance/grouped_instance.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// A lower bound on the cost of any instance, without an LP: from each dimension alone, and from
/// cliques of pieces of which no two can share a bin. It is above `grouped.max_cost()` if the stock
/// has too little room.
[[nodiscard]] Count quick_bound(const GroupedInstance& grouped, Budget budget = {});

}  // namespace binflow
