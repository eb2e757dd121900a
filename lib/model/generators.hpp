// Seeded bin packing instances. A seed gives the same sizes on every platform. Each function
// returns them in decreasing order, and throws std::invalid_argument, with the cause, if there is
// no such instance.

#pragma once

#include <binflow/instance.hpp>

#include <cstdint>
#include <vector>

namespace binflow {

struct Recipe {
  Count items = 0;
  Size capacity = 0;
  std::uint64_t seed = 0;
};

/// Each size from `smallest` to `largest` is as likely.
[[nodiscard]] std::vector<Size> uniform_sizes(const Recipe& recipe, Size smallest, Size largest);

/// Falkenauer's triplets: three items, each from a quarter to a half of the capacity, fill each bin
/// of the optimal packing.
[[nodiscard]] std::vector<Size> triplet_sizes(const Recipe& recipe);

/// The pieces of `bins` full bins, cut at random places into nearly equal numbers of items.
[[nodiscard]] std::vector<Size> perfect_sizes(const Recipe& recipe, Count bins);

}  // namespace binflow
