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
inline constexpr std::int64_t moves_entries = 1 << 24, tree_entries = 1 << 21, flat_row_entries = 8;
inline constexpr int flat_items = 200'000;
inline constexpr int range_narrowings = 8;
inline constexpr std::int64_t most_forced_pieces = 1000;
inline constexpr std::int64_t assignment_row_cells = 1 << 15;
inline constexpr std::int64_t assignment_table_cells = 1 << 22;
inline constexpr std::int64_t assignment_all_cells = 1 << 27;
inline constexpr double assignment_precision = 256;
inline constexpr std::int64_t poured_cells_factor = 4;
inline constexpr std::size_t assignment_lp_rows = 2000;
inline constexpr std::int64_t most_windows = 8000;
#define K(type, name, value) inline const type name = knob(#name, value);
K(std::int64_t, last_bound_work, 50000000) K(std::int64_t, most_targets, 14)
K(std::int64_t, neighbourhood_work, 10000000) K(std::int64_t, neighbourhood_delay, 30000000) K(std::int64_t, neighbourhood_patience, 200000000)
K(std::int64_t, early_prices_work, 400000000) K(int, penalty_rises, 3) K(double, penalty_growth, 16) K(double, moves_first_fall, 0.5) K(double, moves_last_fall, 0.03)
K(int, balance_efforts, 5) K(int, balance_half, 6) K(std::int64_t, balance_head_start, 3000) K(int, balance_partners, 4)
K(std::int64_t, balance_pieces, 1000000) K(int, balance_sample, 32) K(std::int64_t, balance_spare_pieces, 100000)
K(std::int64_t, greedy_start_looks, 10000000) K(std::int64_t, greedy_start_work, 50000000)
K(std::int64_t, heuristic_offer_work, 5000) K(std::int64_t, heuristic_patience, 50000000) K(std::int64_t, heuristic_patience_per_pair, 100)
K(std::int64_t, heuristic_patiences, 200) K(std::int64_t, heuristic_surcharge, 8) K(std::int64_t, moves_bins, 20000)
K(double, moves_cold, 0.003) K(double, moves_hot, 0.03) K(double, moves_first_cycle, 200) K(double, moves_growth, 1.5) K(double, moves_longest_cycle, 50000)
K(std::int64_t, moves_pieces, 50000) K(double, moves_recall, 0.6) K(double, moves_repairs, 4) K(double, moves_rise, 0.02) K(std::int64_t, moves_upheaval_work, 50)
}  // namespace binflow::tuning
