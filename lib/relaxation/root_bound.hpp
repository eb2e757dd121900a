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
  int vertices = 0;  ///< Of the flow graph, or 0 if there is none.
  int arcs = 0;
};

/// Throws BoundUnavailable.
[[nodiscard]] RootBound lp_bound(const CuttingStock& problem, Relaxation kind,
                                 LayerOrder order = LayerOrder::decreasing);

/// The same for the arc-flow graph without reductions.
[[nodiscard]] RootBound full_arcflow_bound(const CuttingStock& problem);

/// The same for Brandão and Pedroso's graph.
[[nodiscard]] RootBound compressed_bound(const CuttingStock& problem);

}  // namespace binflow
