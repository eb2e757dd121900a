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
inline constexpr int range_narrowings = 8;
inline constexpr std::int64_t most_forced_pieces = 1000;
inline constexpr std::int64_t assignment_row_cells = 1 << 15;
inline constexpr std::int64_t assignment_table_cells = 1 << 22;
inline constexpr double assignment_precision = 256;
inline constexpr std::int64_t poured_cells_factor = 4;
inline constexpr std::size_t assignment_lp_rows = 2000;
inline constexpr std::int64_t windows_per_piece = 8;
}  // namespace binflow::tuning
