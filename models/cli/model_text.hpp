// Writes an integer program in the formats that other solvers read. Every number is the shortest
// decimal that reads back as it, which COIN-OR's writers cannot give.
//
// The model must have names, and at least one column. Each column needs an upper bound, and no row
// may have two different bounds.

#pragma once

#include <string>

#include "lib/mip/mip_model.hpp"

namespace binflow::cli {

/// Returns the model in CPLEX's LP format.
[[nodiscard]] std::string as_lp(const MipModel& model);

/// Returns the model in the free MPS format.
[[nodiscard]] std::string as_mps(const MipModel& model);

}  // namespace binflow::cli
