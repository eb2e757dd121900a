// A heuristic that carries on where dominance under a waste cap (dominance.hpp) ends. Where every
// bin has alternatives, it takes the lead whose best bin has the fewest, tries each of that lead's
// bins, and reduces again. A beam keeps the guesses that passed over few alternatives and left few
// large pieces without a bin. The last pieces are packed by exact cover.

#pragma once

#include "lib/relaxation/fractional_packing.hpp"
#include "lib/solver/exact_cover/dominance.hpp"

namespace binflow {

struct GuessResult {
  /// The packing, if one was found. Its amounts are whole, and it includes the bins fixed before.
  std::optional<FractionalPacking> fractional;
  bool is_exhausted = true;  ///< Whether a wider beam would try no more.
};

/// Looks for a packing with a beam of `width` guesses. It leaves `dominance` as it was.
[[nodiscard]] GuessResult pack_by_guessing(Dominance& dominance, std::size_t width, Budget& budget);

}  // namespace binflow
