// Finds the rules on which items share a bin, and on the order of their bins.

#pragma once

#include "models/flatzinc/analysis/implications.hpp"

namespace binflow::flatzinc {

/// Items apart and together, and precedences: from constraints on the items' variables, and from
/// those on their flags that hold in every bin.
void find_pair_rules(const Network& network, const Assignment& assignment,
                     const Implications& implications, Finding& finding);

/// A limit in every bin on a sum of flags, each of which only items of one colour set.
void find_colours(const Network& network, const Assignment& assignment, const Prober& prober,
                  const Implications& implications, Finding& finding);

}  // namespace binflow::flatzinc
