// The checks that the posting functions share. They throw what Gecode::binpacking throws.

#pragma once

#include <algorithm>
#include <binflow/options.hpp>
#include <gecode/int.hh>
#include <string>

namespace binflow {

inline constexpr const char* constraint_name = "binflow::binpacking";

/// Throws one of Gecode's exceptions, whose text then names the function and what was wrong.
template <class Exception>
[[noreturn]] void refuse(const char* function, const std::string& fault) {
  throw Exception((function + (": " + fault)).c_str());
}

inline void check_length(long long length, long long expected, const char* function,
                         const char* name) {
  if (length == expected) return;
  refuse<Gecode::Int::ArgumentSizeMismatch>(
      function,
      name + (" has " + std::to_string(length)) + " entries, not " + std::to_string(expected));
}

inline void check_range(int value, int least, int most, const char* function, const char* name) {
  if (least <= value && value <= most) return;
  refuse<Gecode::Int::OutOfLimits>(function, name + (' ' + std::to_string(value)) + " is not in " +
                                                 std::to_string(least) + ".." +
                                                 std::to_string(most));
}

inline void check_sizes(const Gecode::IntArgs& sizes, long long expected, const char* function,
                        const char* name = "size") {
  check_length(sizes.size(), expected, function, name);
  for (const int size : sizes) check_range(size, 0, Gecode::Int::Limits::max, function, name);
}

inline void check_unshared(const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
                           const char* function) {
  if (Gecode::same(load, bin)) refuse<Gecode::Int::ArgumentSame>(function, "a load is also a bin");
}

/// As in Gecode 6.4, the basic level means Shaw's rules alone.
[[nodiscard]] inline Options options_for(Gecode::IntPropLevel level) {
  return {Gecode::ba(level) == Gecode::IPL_BASIC ? Filter::shaw : Filter::shaw_lp};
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
