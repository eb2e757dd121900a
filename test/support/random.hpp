#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <random>
#include <vector>

namespace binflow::test {

/// Gives the same numbers with every standard library.
class Random {
 public:
  explicit Random(int seed) : engine_(seed) {}

  template <class Integer>
  Integer between(Integer low, Integer high) {
    const std::uint64_t choices = static_cast<std::uint64_t>(high) - low + 1;
    return static_cast<Integer>(low + engine_() % choices);
  }
  /// In 0..high, with every number of digits about as likely.
  std::int64_t of_any_magnitude(std::int64_t high) {
    const int bits = between<int>(0, std::bit_width(static_cast<std::uint64_t>(high)));
    return between<std::int64_t>(high >> (bits + 1), high >> bits);
  }
  int below(std::size_t count) { return between(0, static_cast<int>(count) - 1); }
  bool one_in(int cases) { return below(cases) == 0; }

  template <class Value>
  Value pick(const std::vector<Value>& values) {
    return values[below(values.size())];
  }

 private:
  std::mt19937_64 engine_;
};

/// How many seeds a property test tries. BINFLOW_TEST_PERCENT scales it, for sanitizers or a soak.
inline int seeds(int usual) {
  const char* const percent = std::getenv("BINFLOW_TEST_PERCENT");
  if (percent == nullptr) return usual;
  return std::max(1, static_cast<int>(usual * std::strtol(percent, nullptr, 10) / 100));
}

}  // namespace binflow::test
