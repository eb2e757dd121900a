// Solves the LP of a node, on the master that the propagator uses, to decide whether the node can
// be packed within a given cost.
//
// As in the propagator, only integers refute a node. Where the bins of a classic order have little
// room to spare, a pattern that wastes more than all of it is not allowed, which strengthens the
// LP.

#pragma once

#include "lib/lp/master.hpp"
#include "models/solver/branch_and_price/pricer.hpp"
#include "models/solver/incumbent.hpp"

namespace binflow {

struct NodeLp {
  enum class Outcome { refuted, solved, stopped };

  Outcome outcome = Outcome::stopped;
  Plan plan{};                         ///< If solved. Its classes are the stock types.
  Count bound = 0;                     ///< What the node is proved to cost, with its fixed bins.
  std::vector<std::int64_t> prices{};  ///< Those that prove the bound, if any do.
};

class ColumnGeneration {
 public:
  /// `solver`, if not null, does the pricing.
  ColumnGeneration(const GroupedInstance& grouped, Incumbent& best,
                   const MipSolver* solver = nullptr)
      : types_(grouped), best_(best), pricer_(types_, solver) {}

  [[nodiscard]] ItemTypes& types() { return types_; }
  [[nodiscard]] Incumbent& best() { return best_; }

  /// Has `companion` called often, even within a long solve, with the work so far. That lets
  /// another search share the thread.
  void share_time_with(std::function<void(std::int64_t)> companion) {
    companion_ = std::move(companion);
  }

  /// Asks whether `node` can be packed for `limit`, starting with what is left of the `seeds`. It
  /// goes on until the answer is no, or the LP is solved or down to the incumbent's lower bound.
  /// A `basis` to start from must be that of a node with the same demands.
  NodeLp solve(const Subproblem& node, Count limit, const Plan& seeds,
               const MasterBasis* basis = nullptr);

  /// Raises the incumbent's lower bound to the root LP's, with the prices that prove it. Returns
  /// that LP's solution, unless the incumbent says to stop.
  Plan bound_root(Count (*limit)(const Incumbent&));

  /// Of the last node.
  [[nodiscard]] MasterBasis basis() const { return master_.basis(); }

  /// The columns that the last node allowed.
  [[nodiscard]] Plan columns() const { return master_.open_patterns(); }

  /// A unit takes about a nanosecond.
  [[nodiscard]] std::int64_t work() const { return master_.lp().work() + pricer_.work(); }

 private:
  bool load(const Subproblem& node, Count limit, const Plan& seeds);
  bool add(Use use);
  bool price(const Subproblem& node, Count limit, NodeLp& result, Plan& found);
  NodeLp::Outcome generate(const Subproblem& node, Count limit, NodeLp& result);

  ItemTypes types_;
  Incumbent& best_;
  Pricer pricer_;
  Master master_;
  ReducedProblem problem_;
  bool limits_waste_ = false;
  std::function<void(std::int64_t)> companion_;
  Interrupt should_stop_ = [this] {
    if (companion_) companion_(work());
    return best_.should_stop();
  };
};

}  // namespace binflow
