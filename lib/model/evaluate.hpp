// What a Model means: whether a packing keeps its rules, and what the packing's objective is. The
// Solver accepts no packing on any other ground, so a new rule or term is defined here first.

#pragma once

#include "lib/model/model.hpp"

namespace binflow {

enum class Extent {
  whole,  ///< The packing is to hold all pieces.
  part,   ///< Pieces may still be added, to its bins or to others.
};

/// Returns the objective of a whole packing, or `infinite_cost` if it breaks a rule. For a part, it
/// returns a lower bound on that, over all ways to complete it. Empty bins are passed over.
[[nodiscard]] Count evaluate(const Model& model, const Packing& packing,
                             Extent extent = Extent::whole);

/// Returns a value that the term is not below in any packing.
[[nodiscard]] Count least_value(const Model& model, const Term& term);

}  // namespace binflow
