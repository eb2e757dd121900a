// The relaxed model is the finding's Model, loosened so that it is quicker to solve. Every solution
// of the FlatZinc is still a packing of it at no higher objective, so its bounds hold.
//
// Most of the loosening makes bins alike. A model that breaks symmetry leaves its bins slightly
// different, for example with a least load for the first, and that would hide that they are equal.

#pragma once

#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {

/// Returns the relaxed model. If most bins are alike and no
/// other is better in any way, all become like those. Items and bins keep their numbers, and the
/// finding's `apart_sets` still apply.
[[nodiscard]] Model relaxed_model(const Finding& finding);

}  // namespace binflow::flatzinc
