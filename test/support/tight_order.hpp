#pragma once

#include "test/support/brute_force.hpp"

namespace binflow::test {

/// Up to so many full bins cut into two to four pieces, often on a coarse grid, so that sizes
/// repeat and sums tie. A few pieces then give a little to another, or lose it.
inline Instance tight_order(Random& random, int most_bins, Size most_capacity) {
  const Size steps = random.between<Size>(8, 60);
  const Size unit = 1 + random.of_any_magnitude(most_capacity / steps - 1);
  std::vector<Size> sizes;
  for (int bin = random.between(2, most_bins); bin > 0; --bin) {
    Size left = steps;
    for (int cuts = random.pick<int>({1, 2, 2, 2, 3}); cuts > 0 && left > 1 && sizes.size() < 11;
         --cuts) {
      const Size piece = random.between(std::max<Size>(1, left / 4), 2 * left / 3);
      sizes.push_back(piece * unit);
      left -= piece;
    }
    sizes.push_back(left * unit);
  }
  for (int changes = random.below(3); changes > 0; --changes) {
    Size& giver = sizes[random.below(sizes.size())];
    const Size gift = std::min(giver - 1, random.one_in(2) ? unit : 1);
    giver -= gift;
    Size& taker = sizes[random.below(sizes.size())];
    if (!random.one_in(3)) taker = std::min(steps * unit, taker + gift);
  }
  return make_instance(steps * unit, sizes);
}

}  // namespace binflow::test
