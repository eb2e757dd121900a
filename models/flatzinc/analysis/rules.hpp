// These stages of the analysis find the rules on which items share a bin, and on the order of their
// bins. Each adds what it finds to the finding's Model. A rule is taken only if it holds in every
// bin.

#pragma once

#include "models/flatzinc/analysis/implications.hpp"

namespace binflow::flatzinc {

/// Finds items apart, items together and precedences, from constraints on the items' variables, and
/// from those on their flags that hold in every bin.
void find_pair_rules(const Network& network, const Assignment& assignment, Prober& prober,
                     const Implications& implications, Finding& finding);

/// Finds further precedences, through helper variables, and from sums over the bins up to each one.
void find_precedences(const Network& network, const Assignment& assignment, Finding& finding);

/// Finds a limit in every bin on a sum of flags, each of which is set by the items of one colour.
void find_colours(const Network& network, const Assignment& assignment, const Prober& prober,
                  const Implications& implications, Finding& finding);

}  // namespace binflow::flatzinc
