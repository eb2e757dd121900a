// Gives the objectives of a packing their meaning, with Gecode's own constraints on the loads. The
// propagator only adds the lower bounds that those cannot see.

#pragma once

#include <functional>

#include "lib/presolve/independent_parts.hpp"
#include "propagators/constraint/statement.hpp"

namespace binflow {

/// Posts that a variable is the share of one part in a total.
using PostSum = std::function<void(const IndependentPart& part, const Gecode::IntVar& total)>;

/// Posts all objectives, and returns the way to add up the total that the LP bounds, if there is
/// one. `loads` goes by the statement's resources.
PostSum post_objectives(Gecode::Home home, const BinPacking::Parts& parts,
                        const Statement& statement, const std::vector<Gecode::IntVarArgs>& loads);

}  // namespace binflow
