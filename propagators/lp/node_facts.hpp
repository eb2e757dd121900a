// What the propagator tells the LP stage about a node, as plain data: the holes in the loads'
// domains, the bounds of the objective, and what the rules need.

#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lib/relaxation/problem.hpp"

namespace binflow {

/// The loads `low..high` that the bin at a position may not end with.
struct LoadHole {
  int bin = 0;
  std::int64_t low = 0;
  std::int64_t high = 0;
};

struct Interval {
  std::int64_t min = 0;
  std::int64_t max = 0;
};

/// An objective that caps each bin, instead of adding up their costs.
enum class Limit { none, largest_load, last_bin };

/// What the LP knows of a node besides its PackingState.
struct NodeFacts {
  /// Whether the model restricts loads from below. Minimum loads that only follow from the packing
  /// itself tell the LP nothing, and it is quicker without them.
  bool loads_are_shaped = false;
  std::vector<LoadHole> holes{};   ///< The holes by bin, then by load.
  CostRange cost{};                ///< The cost of the state's bins, if there is an objective.
  Interval limit{};                ///< The domain of the limit, if there is one.
  std::optional<Interval> used{};  ///< The bins in use, where they are not the objective.
  /// By cost class, the number of bins that end in it, where a search has decided on that.
  std::vector<Interval> cost_classes{};
  /// By cost class, the bins that have left the state. It may be empty.
  std::vector<int> dropped_by_cost_class{};

  // These two are empty without rules.
  std::vector<int> bin_of_item{};         ///< By item id, its bin, or -1 while it is open.
  std::vector<Interval> further_loads{};  ///< The loads by further resource, then by bin id.
};

}  // namespace binflow
