// A lower bound for any instance, without an LP. Each dimension is bounded alone, by its total size
// and by dual feasible functions. Items of which no two can share a bin need a bin each, so a
// clique of them is a bound too. The best bound comes with its reason, for the proof.

#pragma once

#include <variant>

#include "lib/bounds/bounds.hpp"
#include "lib/presolve/presolved.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// The bound comes from these groups, of which no two can share a bin.
struct Clique {
  std::vector<int> groups;
};
/// The bound comes from the total size in this dimension.
struct Volume {
  int dimension = 0;
};
/// The bound comes from the sizes in this dimension, after a dual feasible function has changed
/// them.
struct RoundedSizes {
  int dimension = 0;
  DualFeasibleFunction function;
};

struct QuickBound {
  Count cost = 0;
  std::variant<Clique, Volume, RoundedSizes> reason{};
};

/// Returns a lower bound on the cost. It is above `presolved.max_cost()` if the stock has too
/// little room.
[[nodiscard]] QuickBound quick_bound(const Presolved& presolved, Budget budget = {});

}  // namespace binflow
