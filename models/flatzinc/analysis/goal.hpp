// Finds a measure of the packing that bounds the objective: the largest load, the highest bin, or a
// sum of terms of which each depends on one bin. What a term costs is learnt by probing.

#pragma once

#include "models/flatzinc/analysis/implications.hpp"
#include "models/flatzinc/analysis/resources.hpp"

namespace binflow::flatzinc {

struct GoalSearch {
  const Network& network;
  const Assignment& assignment;
  const std::vector<Measure>& measures;
  Prober& prober;
  /// By bin, what holds if it has an item.
  std::vector<std::vector<Assumption>> when_used;
  Term objective;  ///< To be minimised. Its weight is 1 or -1.
  std::vector<std::string>& notes;

  /// The least value of a term after the last probe.
  [[nodiscard]] Wide least(Term term) const {
    const Bounds bounds = prober.bounds(term.variable);
    return Wide{term.weight} * (term.weight > 0 ? bounds.min : bounds.max);
  }
};

struct FoundGoal {
  Finding::Goal goal;
  int measure = -1;  ///< The one whose loads it refers to, if any.
};

/// Where the objective is at least every load, or every item's bin.
[[nodiscard]] std::optional<FoundGoal> find_maximum(const GoalSearch& search);

[[nodiscard]] std::optional<FoundGoal> find_sum(const GoalSearch& search);

/// Where the use of a later bin forces a higher objective in any other way.
[[nodiscard]] std::optional<FoundGoal> find_rising_use(const GoalSearch& search);

}  // namespace binflow::flatzinc
