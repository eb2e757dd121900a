// Finds the rules on which items share a bin, and on the order of their bins.

#pragma once

#include "models/flatzinc/analysis/implications.hpp"

namespace binflow::flatzinc {

/// Items apart and together, and precedences: from constraints on the items' variables, and from
/// those on their flags that hold in every bin.
void find_pair_rules(const Network& network, const Assignment& assignment, Prober& prober,
                     const Implications& implications, Finding& finding);

/// Further precedences: through helper variables, and from sums over the bins up to each one.
void find_precedences(const Network& network, const Assignment& assignment, Finding& finding);

/// A limit in every bin on a sum of flags, each of which only items of one colour set.
void find_colours(const Network& network, const Assignment& assignment, const Prober& prober,
                  const Implications& implications, Finding& finding);

}  // namespace binflow::flatzinc
