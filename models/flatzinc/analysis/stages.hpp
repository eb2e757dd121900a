// These are the later stages of the analysis. The items, the bins and the loads are known by now.
// Each stage reads them, probes what it needs, and adds a kind of rule or the goal to the finding.
//
// A rule is taken only if it holds in every bin. The goal is a term of the Model that bounds the
// FlatZinc's objective from below: the largest load, the highest bin, or a sum of the bins' costs.

#pragma once

#include "models/flatzinc/analysis/implications.hpp"

namespace binflow::flatzinc {

/// This is what every stage is given.
struct Analysis {
  const Network& network;
  const Assignment& assignment;
  const std::vector<Measure>& measures;
  const Implications& implications;
  Prober& prober;
  Finding& finding;
  /// This is minimised. Its weight is 1 or -1. Only the stages that find a goal may read it.
  Term objective{};

  /// Returns the least value of a term after the last probe.
  [[nodiscard]] Wide least(Term term) const {
    return prober.bounds(term.variable).least(term.weight);
  }
};

/// Finds items apart, items together and precedences, from constraints on the items' variables, and
/// from those on their flags that hold in every bin.
void find_pair_rules(const Analysis& analysis);

/// Finds further precedences, through helper variables and from sums over the bins up to each one.
void find_precedences(const Analysis& analysis);

/// Finds a limit in every bin on a sum of flags, each of which is set by the items of one colour.
void find_colours(const Analysis& analysis);

/// The objective is at least `constant` plus `term`.
struct FoundGoal {
  binflow::Term term;
  Count constant = 0;
  int measure = -1;  ///< The measure whose loads the term refers to, if there is one.
  /// For the largest load, this is by bin what the objective is known to add to the bin's load.
  /// For any other goal it is empty.
  std::vector<Size> hidden_load{};
};

/// Finds a goal where the objective is at least every load, or at least every item's bin.
[[nodiscard]] std::optional<FoundGoal> find_maximum(const Analysis& analysis);

/// Finds a goal where the objective adds up a cost for each bin's use or load.
[[nodiscard]] std::optional<FoundGoal> find_sum(const Analysis& analysis);

/// Finds a goal where the use of a later bin forces a higher objective in any other way.
[[nodiscard]] std::optional<FoundGoal> find_rising_use(const Analysis& analysis);

/// Where a few bins are smaller than the rest, this enlarges each and fills the new room with a
/// fixed item, provided that the goal keeps its meaning. `hidden_load` is that of the FoundGoal.
void restore_fixed_items(Finding& finding, const std::vector<Size>& hidden_load);

}  // namespace binflow::flatzinc
