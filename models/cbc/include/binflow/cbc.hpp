// Cbc as the MIP solver of binflow's methods. This header belongs to the target binflow::cbc, which
// keeps Cbc out of programs that do not need it.

#pragma once

#include <binflow/solve.hpp>

namespace binflow {

/// COIN-OR's Cbc, for SolveOptions::mip_solver. Cbc is not thread-safe, so all these solvers take
/// turns under one lock per process. Method::mip holds it only while it forks.
[[nodiscard]] std::shared_ptr<const MipSolver> make_cbc_solver();

}  // namespace binflow
