// The knapsack as an integer program, for a MIP solver (Guyard, section 4.1). The solver works in
// floating point, so it only proposes contents and never proves a bound.

#pragma once

#include "lib/knapsack/pricing_problem.hpp"

namespace binflow {

class MipSolver;

/// Returns contents within the capacity whose prices add up to more than `threshold`, if the solver
/// finds any. They may break another rule.
[[nodiscard]] std::optional<Pattern> propose_contents(const MipSolver& solver,
                                                      const PricingProblem& problem,
                                                      std::int64_t threshold, Budget& budget);

}  // namespace binflow
