// Part of the target binflow::cbc, which keeps Cbc out of programs that do not need it.

#pragma once

#include <binflow/solve.hpp>

namespace binflow {

/// COIN-OR's Cbc, for SolveOptions::mip_solver.
[[nodiscard]] std::shared_ptr<const MipSolver> make_cbc_solver();

}  // namespace binflow
