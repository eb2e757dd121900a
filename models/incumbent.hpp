// What a method starts from and improves: a packing of the groups, and a proved lower bound.

#pragma once

#include <binflow/solve.hpp>

#include "lib/instance/cutting_stock.hpp"

namespace binflow {

struct Incumbent {
  Packing packing;
  Count lower_bound = 0;
  std::string note{};
  SolveStatistics statistics{};

  [[nodiscard]] bool is_optimal() const { return bin_count(packing) <= lower_bound; }
};

}  // namespace binflow
