#pragma once

#include <variant>

#include "lib/bounds/bounds.hpp"
#include "lib/presolve/presolved.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// Groups of which no two can share a bin.
struct Clique {
  std::vector<int> groups;
};
/// The total size in one dimension.
struct Volume {
  int dimension = 0;
};
struct RoundedSizes {
  int dimension = 0;
  DualFeasibleFunction function;
};

struct QuickBound {
  Count cost = 0;
  std::variant<Clique, Volume, RoundedSizes> reason{};
};

/// A lower bound on the cost of any instance, without an LP: from each dimension alone, and from
/// cliques. It is above `grouped.max_cost()` if the stock has too little room.
[[nodiscard]] QuickBound quick_bound(const Presolved& presolved, Budget budget = {});

}  // namespace binflow
