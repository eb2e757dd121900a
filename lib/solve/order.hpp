// Solves an order that is not plain, one material after the other.

#pragma once

#include "lib/solve/solve_until.hpp"

namespace binflow {

/// Takes a valid order and valid options.
[[nodiscard]] Solution solve_order(const Instance& order, const SolveOptions& options,
                                   const Budget::Signal& stop);

}  // namespace binflow
