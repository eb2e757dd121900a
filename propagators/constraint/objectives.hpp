// Gives the totals of a packing their meaning, with Gecode's own constraints on the bins and the
// loads. The propagators only add the bounds that those cannot see.

#pragma once

#include <functional>

#include "lib/presolve/independent_parts.hpp"
#include "propagators/constraint/statement.hpp"

namespace binflow {

/// Posts that a variable is the share of one part in a total.
using PostSum = std::function<void(const IndependentPart& part, const Gecode::IntVar& total)>;

/// The variables of the terms that the LP over patterns can bound.
struct Objectives {
  std::optional<Gecode::IntVar> priced{};  ///< It equals the statement's priced term.
  PostSum post_sum{};                      ///< Adds up that term.
  std::optional<Gecode::IntVar> largest{};
};

/// Posts all totals. `loads` goes by the statement's resources.
Objectives post_objectives(Gecode::Home home, const BinPacking::Parts& parts,
                           const Statement& statement,
                           const std::vector<Gecode::IntVarArgs>& loads);

}  // namespace binflow
