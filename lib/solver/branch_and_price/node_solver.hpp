// Solves the LP of each node of branch-and-price, to decide whether each can be packed within a
// given cost.

#pragma once

#include "lib/relaxation/problem.hpp"
#include "lib/relaxation/relaxation_lp.hpp"
#include "lib/solver/branch_and_price/subproblem.hpp"
#include "lib/solver/search/incumbent.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

struct NodeLp {
  enum class Outcome { refuted, solved, stopped };

  Outcome outcome = Outcome::stopped;
  FractionalPacking
      fractional{};  ///< The LP's solution, if it is solved. Its classes are the stock types.
  Count bound = 0;   ///< What the node is proved to cost, with its fixed bins.
  Reason reason{};   ///< The prices that prove that bound.
};

class NodeSolver {
 public:
  /// `solver`, if not null, proposes the patterns.
  NodeSolver(ItemTypes types, Incumbent& best, const MipSolver* solver = nullptr)
      : types_(std::move(types)), best_(best), certificate_(Purpose::bounds, solver) {}

  [[nodiscard]] ItemTypes& types() { return types_; }
  [[nodiscard]] const ItemTypes& types() const { return types_; }
  [[nodiscard]] Incumbent& best() const { return best_; }

  /// Has `companion` called often, even within a long solve, with the work so far. That lets
  /// another search share the thread.
  void share_time_with(std::function<void(std::int64_t)> companion) {
    companion_ = std::move(companion);
  }

  /// Asks whether `node` can be packed for `limit`, starting with what is left of the `seeds`. It
  /// goes on until the answer is no, or the LP is solved or down to the incumbent's lower bound.
  /// A `basis` to start from must be that of a node with the same demands.
  NodeLp solve(const Subproblem& node, Count limit, const FractionalPacking& seeds,
               const MasterBasis* basis = nullptr);

  /// Raises the incumbent's lower bound to the root LP's, with the prices that prove it. Returns
  /// that LP's solution, unless the work runs out or the incumbent says to stop.
  std::optional<FractionalPacking> bound_root(Count (*limit)(const Incumbent&),
                                              std::int64_t work = Budget::unlimited);

  /// The node as a problem, and the prices of its LP's optimum if that takes at most `work`.
  [[nodiscard]] std::optional<std::pair<Problem, Prices>> best_prices(
      const Subproblem& node, Count limit, const FractionalPacking& seeds, std::int64_t work);

  /// Returns the last node's prices of the groups, and the most that a bin of each stock type
  /// collects of them in any node.
  [[nodiscard]] Reason row_of_last_prices();

  /// The basis of the last node's LP.
  [[nodiscard]] MasterBasis basis() const { return lp_->master().basis(); }

  /// The columns that the last node allowed.
  [[nodiscard]] FractionalPacking columns() const { return lp_->master().open_patterns(); }

  [[nodiscard]] Budget& budget() { return budget_; }
  [[nodiscard]] std::int64_t work() const { return budget_.work(); }

 private:
  ItemTypes types_;
  Incumbent& best_;
  Problem problem_;
  Certificate certificate_;
  std::unique_ptr<RelaxationLp> lp_ = make_pattern_lp();
  std::function<void(std::int64_t)> companion_;
  Budget budget_{[this](std::int64_t spent) {
    if (companion_) companion_(work());
    return best_.should_stop(spent);
  }};
};

/// Whether so little room is left to waste that the patterns should be limited by it.
[[nodiscard]] inline bool is_tight_cap(Wide spare, Size capacity) {
  return spare >= 0 && tuning::tight_cap_parts * spare < capacity;
}

/// Asks whether `node` can be packed for `cost.at_most`. Returns what the node costs beyond the
/// problem's own costs, or nothing if the limit is plainly too low.
///
/// Bins whose number is settled cost nothing in the problem, which lets the LP tell the other costs
/// apart however large those bins' are. Where the bins of plain cutting stock have little room to
/// spare, no pattern may waste more than all of it.
[[nodiscard]] std::optional<Count> reduce_node(const ItemTypes& types, const Subproblem& node,
                                               CostRange cost, Problem& problem);

}  // namespace binflow
