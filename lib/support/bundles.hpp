#pragma once

#include <algorithm>
#include <cstdint>

namespace binflow {

/// The most pieces of this size, up to `wanted`, that fit into `room`.
[[nodiscard]] constexpr std::int64_t copies_that_fit(std::int64_t size, std::int64_t room,
                                                     std::int64_t wanted) {
  if (size > room) return 0;
  return wanted > 1 && size > 0 ? std::min(wanted, room / size) : wanted;
}

/// Splits `copies` into bundles of 1, 2, 4, ... and a remainder, and calls `visit` with each. Some
/// of them add up to any number up to `copies`, so a bounded knapsack becomes a 0-1 knapsack.
template <class Integer, class Visit>
void for_each_bundle(Integer copies, Visit visit) {
  for (Integer bundle = 1; copies > 0; copies -= bundle, bundle *= 2) {
    bundle = std::min(bundle, copies);
    visit(bundle);
  }
}

}  // namespace binflow
