// An integer program in the formats that other solvers read. Every number is the shortest decimal
// that reads back as it, which COIN-OR's writers cannot give.
//
// The model has names, and some columns, each with an upper bound. No row has two different bounds.

#pragma once

#include <string>

#include "lib/mip/mip_model.hpp"

namespace binflow::cli {

/// CPLEX's LP format.
[[nodiscard]] std::string as_lp(const MipModel& model);

/// Free MPS.
[[nodiscard]] std::string as_mps(const MipModel& model);

}  // namespace binflow::cli
