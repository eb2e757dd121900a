// Small tools for exact arithmetic and for hashing.

#pragma once

#include <cstdint>

namespace binflow {

/// Holds any product of two 64-bit numbers.
__extension__ using Wide = __int128;

/// The size of a container that is indexed by `int`, as Gecode's and Clp's arrays are.
template <class Container>
[[nodiscard]] int length(const Container& container) {
  return static_cast<int>(container.size());
}

/// Rounds up for a numerator of either sign. The denominator must be positive.
template <class Integer>
[[nodiscard]] constexpr Integer divide_up(Integer numerator, Integer denominator) {
  return numerator / denominator + (numerator % denominator > 0 ? 1 : 0);
}

/// Folds `value` into a hash that is the same on every platform, so that runs repeat.
[[nodiscard]] constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash * 0xD6E8FEB86659FD93ULL + value + 1) * 0x9E3779B97F4A7C15ULL;
  return hash ^ (hash >> 29U);
}

}  // namespace binflow
