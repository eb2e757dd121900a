// Finds the patterns that a node allows and that are worth more than a threshold at integer prices.

#pragma once

#include <binflow/solve.hpp>

#include "lib/knapsack/conflict_knapsack.hpp"
#include "models/branch_and_price/subproblem.hpp"

namespace binflow {

class Pricer {
 public:
  using Taker = std::function<bool(const Pattern&)>;

  /// With a `solver`, that proposes the patterns. The bound still comes from the exact knapsack,
  /// once the solver has no more to offer.
  Pricer(const ItemTypes& types, const MipSolver* solver) : types_(types), solver_(solver) {}

  /// `node` must stay unchanged until the next call.
  void load(const Subproblem& node, Size max_waste);

  /// Whether the node's conflicts, anchors and limit on waste allow a pattern that fits.
  [[nodiscard]] bool allows(const Pattern& pattern, Size weight) const;

  /// Hands patterns to `take`. Returns a value that no allowed pattern exceeds, at least the
  /// threshold, or nothing if it has not worked one out.
  std::optional<std::int64_t> price(std::span<const std::int64_t> prices, std::int64_t threshold,
                                    const Taker& take, const Interrupt& interrupt);

  [[nodiscard]] std::int64_t work() const { return knapsack_.work(); }

 private:
  void list_items(int anchor, std::span<const std::int64_t> prices);
  [[nodiscard]] std::optional<Pattern> ask_solver(std::int64_t threshold,
                                                  const Interrupt& interrupt) const;

  const ItemTypes& types_;
  const MipSolver* solver_;
  const Subproblem* node_ = nullptr;
  Size max_waste_ = 0;
  std::vector<int> bins_;  ///< ItemTypes::new_bin, and the anchors.
  std::vector<char> has_conflicts_;
  PricingProblem problem_;
  ConflictKnapsack knapsack_;
};

}  // namespace binflow
