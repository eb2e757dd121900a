// A relaxation proposes prices; integer arithmetic decides. Nothing else in this folder refutes a
// problem or bounds its cost.
//
// Give each item an integer price, and charge `cost_weight` for each unit of cost. Let z[k] be at
// least the most that a bin of class k can collect, net of that charge, which is one knapsack.
// Every solution collects the prices of all items, so
//
//     gap = sum(bins[k] * z[k]) + cost_weight * (greatest allowed cost) - sum(demand[t] * price[t])
//
// is at least the total by which its bins fall short of their z. A negative gap leaves no solution,
// and no solution has a bin that falls short by more than the gap. This holds for any prices at
// all: poor ones lose pruning, never a solution.
//
// A bin that may stay unused counts as at least 0, and a side row's price is collected like an
// item's. Bounds also use that a cost limit buys only so many bins, which gives Farley's bound.

#pragma once

#include "lib/relaxation/pricer.hpp"

namespace binflow {

class Certificate {
 public:
  explicit Certificate(Purpose purpose, const MipSolver* proposer = nullptr)
      : pricer_(purpose, proposer) {}

  /// Works out the gap for any prices, which it first brings into range. `problem` must stay
  /// unchanged while the other members are used. A budget that runs out only widens the gap.
  void evaluate(const Problem& problem, Prices prices, Budget& budget);
  void evaluate(const Problem& problem, const Duals& duals, Budget& budget);

  /// Whether the problem is proved to have no solution.
  [[nodiscard]] bool refutes() const { return refutes(cost_limit()); }

  /// A proved lower bound on the total cost. It is above the limit if the problem is refuted.
  [[nodiscard]] std::int64_t cost_bound() const;

  /// Returns the net value that each bin of a class must reach. The problem must not be refuted.
  [[nodiscard]] Wide least_value(int bin_class) const;
  [[nodiscard]] Wide gap() const { return surplus_ + Wide{prices_.cost_weight} * cost_limit(); }

  /// Returns a total of prices that no contents exceed, whatever they cost. The class must have one
  /// cost, and the problem no side rows.
  [[nodiscard]] std::int64_t most_collected(int bin_class) const;

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] std::span<const Count> most_copies() const { return copies_; }
  [[nodiscard]] Pricer& pricer() { return pricer_; }

 private:
  /// Bins that gain from being used, and of which a cost limit buys only so many.
  struct Bought {
    std::int64_t value = 0;
    std::int64_t cost = 0;
    Count bins = 0;
  };

  void add_up(const Problem& problem, Prices prices, Budget& budget);
  [[nodiscard]] Count cost_limit() const { return problem_->cost ? problem_->cost->at_most : 0; }
  [[nodiscard]] bool refutes(std::int64_t limit) const;

  Pricer pricer_;
  const Problem* problem_ = nullptr;
  std::vector<Count> copies_;
  Prices prices_;
  Wide surplus_ = 0;  ///< What all bins can collect, less what they must.
  bool is_unfillable_ = false;
  std::vector<Bought> bought_;
};

}  // namespace binflow
