// Counts how many copies of a piece fit into a bin, and splits such counts for a knapsack.

#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

namespace binflow {

/// The most pieces of this size, up to `wanted`, that fit into `room`.
[[nodiscard]] constexpr std::int64_t copies_that_fit(std::int64_t size, std::int64_t room,
                                                     std::int64_t wanted) {
  if (size > room) return 0;
  return wanted > 1 && size > 0 ? std::min(wanted, room / size) : wanted;
}

/// The most pieces of this size, up to `wanted`, that fit into `room` in every dimension.
[[nodiscard]] inline std::int64_t copies_that_fit(std::span<const std::int64_t> size,
                                                  std::span<const std::int64_t> room,
                                                  std::int64_t wanted) {
  for (std::size_t d = 0; d < room.size() && wanted > 0; ++d)
    wanted = copies_that_fit(size[d], room[d], wanted);
  return wanted;
}

/// Takes `copies` pieces of this size out of `room`, or with a negative number gives them back.
inline void occupy(std::span<std::int64_t> room, std::span<const std::int64_t> size,
                   std::int64_t copies) {
  for (std::size_t d = 0; d < room.size(); ++d) room[d] -= copies * size[d];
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
