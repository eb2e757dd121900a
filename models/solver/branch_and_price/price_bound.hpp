// The integer certificate of branch-and-price.
//
// Let no pattern of stock type k collect more than z[k] at some prices, and charge `cost_weight`
// for each unit of cost. A packing that costs at most `limit` collects the prices of all pieces, so
//
//     sum(demand * price) <= cost_weight * limit + sum(bins[k] * (z[k] - cost_weight * cost[k]))
//
// for some numbers of bins that the node allows. If it holds for none, there is no such packing.
// With one stock type of cost 1 this says that `limit` bins collect at most limit * z.

#pragma once

#include <algorithm>
#include <vector>

#include "models/solver/branch_and_price/subproblem.hpp"

namespace binflow {

struct PriceBound {
  struct Stock {
    StockRange bins;
    std::int64_t cost = 0;
    std::int64_t most_collected = 0;
  };

  Wide total_price = 0;
  std::int64_t cost_weight = 0;
  std::vector<Stock> stock{};

  [[nodiscard]] bool refutes(Count limit) const {
    Wide allowed = Wide{cost_weight} * limit;
    for (const auto& [bins, cost, most_collected] : stock) {
      const Count most = cost > 0 ? std::min(bins.most, limit / cost) : bins.most;
      if (most < bins.least) return true;
      const Wide gain = most_collected - Wide{cost_weight} * cost;
      allowed += gain * (gain > 0 ? most : bins.least);
    }
    return total_price > allowed;
  }

  /// The least cost that is not refuted, or `ceiling` if none below it is found.
  [[nodiscard]] Count least_cost(Count ceiling) const {
    // To refute a limit is to refute all below it, so the search need only find one refuted.
    Count low = 0;
    if (ceiling > 0 && refutes(ceiling - 1)) return ceiling;
    while (low < ceiling) {
      const Count middle = low + (ceiling - low) / 2;
      if (refutes(middle)) {
        low = middle + 1;
      } else {
        ceiling = middle;
      }
    }
    return low;
  }
};

}  // namespace binflow
