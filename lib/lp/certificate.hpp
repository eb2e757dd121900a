// A relaxation proposes prices; integer arithmetic decides.
//
// Give each item an integer price, and charge `cost_weight` for each unit of cost. Let z[k] be the
// most that a bin of class k can collect, net of that charge, which is one knapsack. Every solution
// collects the prices of all items, so
//
//     gap = sum(bins[k] * z[k]) + cost_weight * (greatest allowed cost) - sum(demand[t] * price[t])
//
// is at least the total by which its bins fall short of their z. A negative gap leaves no solution,
// and no solution has a bin that falls short by more than the gap. This holds for any prices at
// all: poor ones lose pruning, never a solution.

#pragma once

#include <span>
#include <vector>

#include "lib/knapsack/knapsack.hpp"
#include "lib/lp/reduced_problem.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {

struct Prices {
  std::vector<std::int64_t> item;  ///< One per group.
  std::int64_t cost_weight = 0;
};

/// Scales real prices, given in units of cost, as finely as the arithmetic allows, and rounds them.
[[nodiscard]] Prices round_prices(const ReducedProblem& problem, std::span<const double> prices);

/// What every solution does with each bin of one class.
struct ClassDeductions {
  std::vector<int> barred;      ///< Admitted groups that stay out.
  std::vector<int> required;    ///< Groups whose items all go in. Only for a class of one bin.
  std::vector<LoadSpan> loads;  ///< The loads that remain possible.
};

class Certificate {
 public:
  /// Works out the gap. Prices too large for the arithmetic are clamped first. `problem` must stay
  /// unchanged while the other members are used.
  void evaluate(const ReducedProblem& problem, const Prices& prices);

  /// Whether the problem is proved to have no solution.
  [[nodiscard]] bool refutes() const { return gap_ < 0; }

  /// A proved lower bound on the total cost. It is 0 where the prices ignore cost.
  [[nodiscard]] std::int64_t cost_bound() const;

  /// Contents that collect z, in a class that accepts any.
  [[nodiscard]] const Pattern& best_pattern(int bin_class) const {
    return optima_[bin_class].pattern;
  }

  /// Filters one class of a problem that is not refuted. The result lasts until the next call.
  const ClassDeductions& deduce(int bin_class);

  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] std::int64_t cells_updated() const {
    return shared_.cells_updated() + own_.cells_updated();
  }

 private:
  struct Optimum {
    std::int64_t value = 0;
    Pattern pattern;
    bool needs_own_table = false;  ///< The best contents overall hold an item that it bars.
  };
  /// A load that a bin may end at, and what the bin must then collect.
  struct Target {
    Size load = 0;
    std::int64_t needed = 0;
  };

  void clamp(const Prices& prices);
  void list_items(const BinClass* admitting, int room);
  const Knapsack& own_table(const BinClass& bin_class);
  [[nodiscard]] std::optional<Optimum> best_in(const Knapsack& table,
                                               const BinClass& bin_class) const;
  void keep_loads(const Knapsack& table, const BinClass& bin_class, std::int64_t least);
  void bar_groups(const Knapsack& table, const BinClass& bin_class);
  void require_groups(const BinClass& bin_class, const Pattern& best);

  const ReducedProblem* problem_ = nullptr;
  Prices prices_;
  Knapsack shared_;  ///< Over all items. It serves every class whose bars do not matter.
  Knapsack own_;
  std::vector<KnapsackItem> items_;
  std::vector<Optimum> optima_;
  std::vector<Target> targets_;
  ClassDeductions deductions_;
  Wide total_price_ = 0;
  Wide collected_ = 0;
  Wide gap_ = 0;
};

}  // namespace binflow
