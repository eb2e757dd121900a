// Finds the goal, which is a term of the Model that bounds the FlatZinc's objective from below. It
// is the largest load, the highest bin, or a sum of costs that each depend on one bin. The stages
// learn what a bin costs by probing: they assume a load, and read what the objective must then be.

#pragma once

#include "models/flatzinc/analysis/implications.hpp"
#include "models/flatzinc/analysis/resources.hpp"

namespace binflow::flatzinc {

/// What the stages that look for a goal are given.
struct GoalSearch {
  const Network& network;
  const Assignment& assignment;
  const std::vector<Measure>& measures;
  Prober& prober;
  /// By bin, what holds if it has an item.
  std::vector<std::vector<Assumption>> when_used;
  Term objective;  ///< This is minimised. Its weight is 1 or -1.
  std::vector<std::string>& notes;

  /// Returns the least value of a term after the last probe.
  [[nodiscard]] Wide least(Term term) const {
    return prober.bounds(term.variable).least(term.weight);
  }
};

/// The objective is at least `constant` plus `term`.
struct FoundGoal {
  binflow::Term term;
  Count constant = 0;
  int measure = -1;  ///< The measure whose loads the term refers to, if there is one.
  /// For the largest load, this is by bin what the objective is known to add to the bin's load.
  std::vector<Size> hidden_load{};
};

/// Finds a goal where the objective is at least every load, or at least every item's bin.
[[nodiscard]] std::optional<FoundGoal> find_maximum(const GoalSearch& search);

/// Finds a goal where the objective adds up a cost for each bin's use or load.
[[nodiscard]] std::optional<FoundGoal> find_sum(const GoalSearch& search);

/// Finds a goal where the use of a later bin forces a higher objective in any other way.
[[nodiscard]] std::optional<FoundGoal> find_rising_use(const GoalSearch& search);

}  // namespace binflow::flatzinc
