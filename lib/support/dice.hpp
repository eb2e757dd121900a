// Random numbers for inner loops. They cost a nanosecond or two, and are the same on every
// platform.

#pragma once

#include <bit>

#include "lib/support/numbers.hpp"

namespace binflow {

class Dice {
 public:
  explicit Dice(std::uint64_t seed) : seed_(mix(0, seed)) {}

  /// Returns one of 0..count - 1. The count must be positive.
  template <class Integer>
  Integer below(Integer count) {
    return static_cast<Integer>((Wide{next() >> 1U} * count) >> 63U);
  }
  /// Returns one of 0..most, with every number of digits about as likely.
  std::int64_t of_any_magnitude(std::int64_t most) {
    return below((most >> below(std::bit_width(static_cast<std::uint64_t>(most)) + 1)) + 1);
  }
  /// Returns a number above 0 and up to 1.
  float share() { return static_cast<float>(below(1 << 24) + 1) / (1 << 24); }

  template <class List>
  auto pick(const List& list) {
    return list[below(list.size())];
  }

 private:
  std::uint64_t next() { return mix(mix(0, ++seed_), 0); }

  std::uint64_t seed_;
};

}  // namespace binflow
