// What the bins cost, in the form that suits the LP: few steps, in lowest terms.
//
// The loads add up to a constant, so a part of the prices that is proportional to the load only
// shifts the total. Taking it out turns a price for waste into a price for the smallest size of bin
// that holds the load.

#pragma once

#include <cstdint>
#include <vector>

#include "lib/support/numbers.hpp"

namespace binflow {

/// The loads above those of the step before, up to `high`. A load of 0 is a step of its own.
struct PriceStep {
  std::int64_t high = 0;
  std::int64_t cost = 0;
  int cost_class = 0;  ///< The same for all steps with this cost that are empty, or that are not.
};

struct LoadPrices {
  enum class Kind { none, bins_used, priced };

  /// Each bin with a load above 0 costs 1.
  static LoadPrices of_bins_used();
  /// `tables` has one table of prices by load for all bins, or one for each.
  static LoadPrices of_loads(const std::vector<std::vector<int>>& tables, std::int64_t total_size);
  /// A bin pays its price if it is in use. `shows_use` says that such a bin has a load above 0.
  /// Otherwise the costs are lower bounds.
  static LoadPrices of_use(const std::vector<int>& prices, bool shows_use);

  Kind kind = Kind::none;
  std::vector<std::vector<PriceStep>> tables{{{INT64_MAX, 0}}};
  std::vector<int> table_of_bin{};  ///< By bin id. Empty if all have the first.
  /// The model's total is `offset + unit * (the sum of the steps' costs)`.
  Wide offset = 0;
  std::int64_t unit = 1;
  std::int64_t slope = 0;  ///< The offset is this times the size of all items.
  bool rises = true;       ///< Whether no cost falls as the load grows.
  /// The cost of each cost class. Those of empty bins come first. There are none if they would be
  /// many.
  std::vector<std::int64_t> class_costs{};
  int first_class_in_use = 0;

  [[nodiscard]] int table_of(int bin) const { return table_of_bin.empty() ? 0 : table_of_bin[bin]; }

  /// The last step also stands for the loads past it.
  [[nodiscard]] const PriceStep* step_of(int bin, std::int64_t load) const;

  /// The least sum of costs whose total is at least this, and the greatest whose total is at most.
  [[nodiscard]] std::int64_t costs_from(std::int64_t total) const;
  [[nodiscard]] std::int64_t costs_up_to(std::int64_t total) const;
  /// Clamped to well beyond Gecode's integers.
  [[nodiscard]] long long total_of(std::int64_t costs) const;
};

}  // namespace binflow
