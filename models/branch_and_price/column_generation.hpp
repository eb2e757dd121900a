// Solves the LP of a node, on the master that the propagator uses, to decide whether the node can
// be packed into a given number of bins.
//
// As in the propagator, only integers refute a node: if no allowed pattern collects more than z at
// the rounded prices, then k bins collect at most k * z. Where the bins have little room to spare,
// a pattern that wastes more than all of it is not allowed, which strengthens the LP.

#pragma once

#include "lib/lp/master.hpp"
#include "models/branch_and_price/pricer.hpp"
#include "models/incumbent.hpp"

namespace binflow {

struct NodeLp {
  enum class Outcome { refuted, solved, stopped };

  Outcome outcome = Outcome::stopped;
  Plan plan{};      ///< If solved.
  Count bound = 0;  ///< The bins that the node is proved to need, with the fixed ones.
  std::vector<std::int64_t> prices{};  ///< Those that prove the bound, if any do.
};

class ColumnGeneration {
 public:
  /// `solver`, if not null, does the pricing.
  ColumnGeneration(const CuttingStock& problem, Incumbent& best, const MipSolver* solver = nullptr)
      : types_(problem), best_(best), pricer_(types_, solver) {}

  [[nodiscard]] ItemTypes& types() { return types_; }
  [[nodiscard]] Incumbent& best() { return best_; }

  /// Asks whether `node` fits into `limit` bins, starting with what is left of the `seeds`. It goes
  /// on until the answer is no, or the LP is solved or down to the incumbent's lower bound.
  /// A `basis` to start from must be that of a node with the same demands.
  NodeLp solve(const Subproblem& node, Count limit, const Plan& seeds,
               const MasterBasis* basis = nullptr);

  /// Raises the incumbent's lower bound to the root LP's, with the prices that prove it. Returns
  /// that LP's solution, unless the incumbent says to stop.
  Plan bound_root(Count (*limit)(const Incumbent&));

  /// Of the last node.
  [[nodiscard]] MasterBasis basis() const { return master_.basis(); }

  /// The columns that the last node allowed.
  [[nodiscard]] std::vector<Pattern> columns() const { return master_.open_patterns(); }

  /// A unit takes about a nanosecond.
  [[nodiscard]] std::int64_t work() const { return master_.lp().work() + pricer_.work(); }

 private:
  bool load(const Subproblem& node, Count limit, const Plan& seeds);
  bool add(Pattern pattern);
  void top_up(Pattern& pattern) const;
  bool price(const std::vector<double>& duals, Count bins, NodeLp& result, Plan& found);
  NodeLp::Outcome generate(Count bins, NodeLp& result);

  ItemTypes types_;
  Incumbent& best_;
  Pricer pricer_;
  Master master_;
  ReducedProblem problem_;
  bool limits_waste_ = false;
};

}  // namespace binflow
