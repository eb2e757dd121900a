// The LP bounds of a whole instance, unrounded, for comparing the relaxations. They are Clp's
// floating-point optima, and no solver relies on them.

#pragma once

#include <binflow/relaxation.hpp>

#include <stdexcept>

#include "lib/model/cutting_stock.hpp"

namespace binflow {

/// An LP that is too large to build, or that Clp did not solve.
class BoundUnavailable : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct RootBound {
  double value = 0;
  int vertices = 0;  ///< The size of the flow graph, or 0 if there is none.
  int arcs = 0;
};

/// Solves a relaxation to its optimum. Throws BoundUnavailable.
[[nodiscard]] RootBound lp_bound(const CuttingStock& problem, Relaxation kind,
                                 LayerOrder order = LayerOrder::decreasing);

/// Solves the LP of the arc-flow graph without reductions, as `lp_bound` does.
[[nodiscard]] RootBound full_arcflow_bound(const CuttingStock& problem);

/// Solves the LP of Brandão and Pedroso's compressed graph, as `lp_bound` does.
[[nodiscard]] RootBound compressed_bound(const CuttingStock& problem);

}  // namespace binflow
