// Parameters that are being tuned.
#pragma once
#include <cstdint>
#include <cstdlib>
#include "lib/support/parameters.hpp"
namespace binflow::tuning {
inline double knob(const char* name, double value) {
  const char* s = std::getenv(name);
  return s ? std::atof(s) : value;
}
#define KNOB(name, value)                                       \
  ([] {                                                         \
    static const double v = binflow::tuning::knob(name, value); \
    return v;                                                   \
  }())
inline constexpr std::int64_t flat_entries = 1 << 24;
inline constexpr int flat_items = 200'000;
}  // namespace binflow::tuning
