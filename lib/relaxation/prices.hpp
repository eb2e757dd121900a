// Integer prices, and the ranges within which all arithmetic on them is exact.
//
// With V = `price_range` = 2^58:
//
// - The prices of all groups, each taken as often as any bin could hold it, add up to at most V in
//   absolute value. No knapsack lists more copies, so no cell or path of one leaves -V..V, whatever
//   rules it ignores and on whatever grid it rounds the sizes.
// - The charge for a load, from its cost and the side rows, is within -V/2..V/2.
// - So a bin's net value is within -2V..2V, and 64 bits hold any sum of fifteen such terms.
// - Demands, and the bins of a class, add up to at most 2^62, and a cost limit is at most 2^62.
//   Sums over them have 128 bits and stay below 2^123.

#pragma once

#include <span>
#include <vector>

#include "lib/relaxation/problem.hpp"

namespace binflow {

inline constexpr std::int64_t price_range = max_knapsack_value;
inline constexpr std::int64_t count_range = std::int64_t{1} << 62;

/// The prices that an LP proposes, in floating point and in units of cost. See Prices for the
/// members.
struct Duals {
  std::vector<double> item;
  std::vector<double> side_row{};
  std::vector<double> threshold{};
  bool weighs_costs = true;
};

struct Prices {
  std::vector<std::int64_t> item;        ///< The price of one item of each group.
  std::int64_t cost_weight = 0;          ///< What a bin pays for each unit of its cost.
  std::vector<std::int64_t> side_row{};  ///< What a bin earns for being counted in each side row.
  /// By class, the net value above which a pattern is of use to the LP. Thresholds steer the
  /// pricer's effort and prove nothing. Without them it makes no search.
  std::vector<std::int64_t> threshold{};

  /// What a bin pays for ending within the span.
  [[nodiscard]] std::int64_t charge(const Problem& problem, const LoadSpan& span) const {
    std::int64_t total = cost_weight * span.cost;
    for (int t = 0; t < length(side_row); ++t) {
      if (problem.side_rows[t].counts(span.cost_class)) total -= side_row[t];
    }
    return total;
  }
};

/// What a pricer says of one bin class.
struct PricingResult {
  /// No contents are worth more, net of their charge. It is empty if the class accepts none.
  std::optional<std::int64_t> value;
  std::optional<Pattern> pattern{};  ///< Contents that are worth just that, if any are known.
};

/// Scales duals as finely as the ranges allow, and rounds them. Where no cost is above 1, no price
/// is above 2^52, so that a JSON reader holds it exactly. `copies` is `problem.most_copies()`.
[[nodiscard]] Prices round_prices(const Problem& problem, std::span<const Count> copies,
                                  const Duals& duals);

/// Brings any prices into the ranges, by halving them. Throws std::logic_error if the problem's own
/// numbers are outside.
void keep_in_range(const Problem& problem, std::span<const Count> copies, Prices& prices);

}  // namespace binflow
