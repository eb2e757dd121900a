// This is the search where binflow may choose it. The relaxed solvers bound the objective and
// propose packings, and the model accepts each packing or refuses it. The solvers take turns of
// growing length. While the model refuses their packings, binflow::Minimize gets turns too, in
// which it searches the whole model from their bound. Once they have finished, it has all the time.

#pragma once

#include "models/flatzinc/run.hpp"

namespace binflow::flatzinc {

/// `space` has the finding's `branch_to_minimize`, whose objective is 0 in a satisfaction problem.
void run_own_search(FlatZincSpace& space, const Finding& finding, const Run& run);

}  // namespace binflow::flatzinc
