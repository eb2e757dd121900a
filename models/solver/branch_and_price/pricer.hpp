// Finds the patterns that a node allows and that are worth more than a threshold at integer prices.

#pragma once

#include <binflow/solve.hpp>

#include <memory>

#include "lib/knapsack/pricing_problem.hpp"
#include "models/solver/branch_and_price/subproblem.hpp"

namespace binflow {

class Pricer {
 public:
  using Taker = std::function<bool(const Pattern&)>;

  /// With a `solver`, that proposes the patterns. The bound still comes from the exact knapsack,
  /// once the solver has no more to offer.
  Pricer(const ItemTypes& types, const MipSolver* solver);

  /// `node` must stay unchanged until the next call. Only a classic order may limit the waste.
  void load(const Subproblem& node, std::optional<Size> max_waste);

  /// Whether the node's conflicts, anchors and limit on waste allow a pattern, given that the order
  /// allows it.
  [[nodiscard]] bool allows(const Pattern& pattern, Size weight) const;

  /// Whether a pattern fits a stock type, and holds none of the instance's own conflicts.
  [[nodiscard]] bool is_valid(const Pattern& pattern, int stock) const;

  /// Adds what else may go in. Items of price 0 add nothing now, but a fuller pattern is of use for
  /// longer.
  void top_up(Pattern& pattern, int stock) const;

  /// Hands patterns for a stock type to `take`. Returns a value that no allowed pattern exceeds, at
  /// least the threshold, which is 0 or more; or nothing if it has not worked one out.
  std::optional<std::int64_t> price(int stock, std::span<const std::int64_t> prices,
                                    std::int64_t threshold, const Taker& take,
                                    const Interrupt& interrupt);

  [[nodiscard]] std::int64_t work() const { return knapsack_->work(); }

 private:
  void list_conflicts();
  bool list_items(int stock, int anchor, std::span<const std::int64_t> prices);
  [[nodiscard]] std::optional<Pattern> ask_solver(std::int64_t threshold,
                                                  const Interrupt& interrupt) const;

  const ItemTypes& types_;
  const MipSolver* solver_;
  const Subproblem* node_ = nullptr;
  std::optional<Size> max_waste_;
  std::vector<int> bins_;  ///< ItemTypes::new_bin, and the anchors.
  std::vector<char> has_conflicts_;
  PricingProblem problem_;
  std::unique_ptr<ExactKnapsack> knapsack_;
};

}  // namespace binflow
