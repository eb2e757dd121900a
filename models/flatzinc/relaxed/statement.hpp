// A finding as a packing with rules, on the variables of any space.

#pragma once

#include <binflow/gecode.hpp>

#include "lib/solver/precedences/line_problem.hpp"
#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {

/// Posts that `objective` is at least the finding's goal, and returns the packing, to be posted.
/// `loads` go by resource.
[[nodiscard]] BinPacking state_finding(Gecode::Space& home, const Finding& finding,
                                       const Gecode::IntVarArgs& bin,
                                       const std::vector<Gecode::IntVarArgs>& loads,
                                       const Gecode::IntVar& objective);

/// With every bin as large as the largest. Nothing if an item fits none.
[[nodiscard]] std::optional<LineProblem> line_of(const Finding& finding);

/// The price of a bin in use, if that is the goal and the same above 0 for all bins.
[[nodiscard]] std::optional<int> common_price(const Finding& finding);

}  // namespace binflow::flatzinc
