// A `solve` that its caller can stop, for orders that take several solves.

#pragma once

#include <binflow/solve.hpp>

#include "lib/support/budget.hpp"

namespace binflow {

[[nodiscard]] inline bool has_packing(const Solution& solution) {
  return solution.status == Status::optimal || solution.status == Status::feasible;
}

/// `solve`, which also ends once `stop` returns true. That is asked from every thread that works.
[[nodiscard]] Solution solve_until(const Instance& instance, const SolveOptions& options,
                                   const Budget::Signal& stop);

}  // namespace binflow
