// The checks that the posting functions share. They throw what Gecode::binpacking throws.

#pragma once

#include <algorithm>
#include <gecode/int.hh>

namespace binflow {

inline constexpr const char* constraint_name = "binflow::binpacking";

inline void check_sizes(const Gecode::IntArgs& sizes, long long expected, const char* location) {
  if (sizes.size() != expected) throw Gecode::Int::ArgumentSizeMismatch(location);
  for (const int size : sizes) Gecode::Int::Limits::nonnegative(size, location);
}

inline void check_unshared(const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin) {
  if (Gecode::same(load, bin)) throw Gecode::Int::ArgumentSame(constraint_name);
}

/// Gecode's own constraint adds up sizes and loads in `int`, and past that loses solutions.
class OverflowInGecode : public Gecode::Int::OutOfLimits {
 public:
  OverflowInGecode() : OutOfLimits(constraint_name) {}
  [[nodiscard]] const char* what() const noexcept override {
    return "Gecode's own constraint would overflow on these sizes";
  }
};

inline void check_sums_for_gecode(const Gecode::IntVarArgs& load, const Gecode::IntArgs& size) {
  long long total = 0;
  for (const int one : size) total += one;
  long long sums = total;
  for (const Gecode::IntVar& one : load) sums += std::clamp<long long>(one.max(), 0, total);
  if (sums > Gecode::Int::Limits::max) throw OverflowInGecode();
}

}  // namespace binflow
