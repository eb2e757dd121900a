// The checks that the posting functions share. They throw what Gecode::binpacking throws.

#pragma once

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

}  // namespace binflow
