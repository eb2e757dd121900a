// The search where it is binflow's to choose. The relaxed solvers bound the objective and propose
// packings, which the model accepts or not. While they have more to give they go on, and otherwise
// binflow::Minimize searches the whole model from their bound.

#pragma once

#include <gecode/flatzinc.hh>

#include "models/flatzinc/flags.hpp"
#include "models/flatzinc/output.hpp"
#include "models/flatzinc/relaxed/relaxed_solver.hpp"

namespace binflow::flatzinc {

/// `space` has the finding's `branch_to_minimize`, whose objective is 0 in a satisfaction problem.
void run_own_search(Gecode::FlatZinc::FlatZincSpace& space,
                    const Gecode::FlatZinc::Printer& printer, const Finding& finding,
                    const RelaxedSettings& settings, const Flags& flags, Output& output);

/// What the relaxed solvers prove in about a second.
[[nodiscard]] long long relaxed_bound(const Finding& finding, const RelaxedSettings& settings);

}  // namespace binflow::flatzinc
