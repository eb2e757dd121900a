// The guessing form of dominance under a waste cap. Where no bin is without rivals, it takes the
// lead whose best bin has the fewest, tries each of that lead's bins, and reduces again. A beam
// keeps the guesses that passed over few rivals and left few large pieces without a bin. The last
// pieces are packed by exact cover.

#pragma once

#include "lib/relaxation/fractional_packing.hpp"
#include "lib/solver/exact_cover/dominance.hpp"

namespace binflow {

struct GuessResult {
  std::optional<FractionalPacking>
      fractional;            ///< With the bins that were fixed before, in whole amounts.
  bool is_exhausted = true;  ///< Whether a wider beam would try no more.
};

/// Leaves `dominance` as it was.
[[nodiscard]] GuessResult pack_by_guessing(Dominance& dominance, std::size_t width, Budget& budget);

}  // namespace binflow
