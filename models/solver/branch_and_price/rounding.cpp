#include "models/solver/branch_and_price/rounding.hpp"

#include <algorithm>
#include <cmath>

#include "lib/bounds/bounds.hpp"
#include "lib/heuristics/minimum_slack.hpp"
#include "lib/mip/mip_model.hpp"
#include "models/solver/branch_and_price/tree_search.hpp"

namespace binflow {
namespace {

// In this file the amounts of a Plan that is returned are whole numbers.

PartialPacking partial_packing(const ItemTypes& types, const Subproblem& node, const Plan& plan) {
  PartialPacking packing = node.fixed_packing(types);
  for (const Use& use : plan) {
    if (const Count bins = whole_part(use.amount); bins > 0) {
      packing.add(types.pieces_of(use.pattern), bins, use.bin_class);
    }
  }
  return packing;
}

Plan rounded_up(Plan plan) {
  for (Use& use : plan) use.amount = std::ceil(use.amount - 1e-6);
  return plan;
}

/// By type, how much a plan packs beyond the demand.
std::vector<Wide> surplus_of(const ItemTypes& types, const Subproblem& node, const Plan& plan) {
  std::vector<Wide> surplus(types.count());
  for (int t = 0; t < types.count(); ++t) surplus[t] = -node.demand(t);
  for (const Use& use : plan) {
    for (const auto& [type, copies] : use.pattern)
      surplus[type] += Wide{copies} * whole_part(use.amount);
  }
  return surplus;
}

/// Takes out bins while `is_spare(pattern, surplus)` holds, at most one of each pattern.
template <class Test>
Plan without_spare_bins(const ItemTypes& types, const Subproblem& node, Plan plan, Test is_spare) {
  std::vector<Wide> surplus = surplus_of(types, node, plan);
  for (Use& use : plan) {
    if (use.amount < 1 || !is_spare(use.pattern, surplus)) continue;
    --use.amount;
    for (const auto& [type, copies] : use.pattern) surplus[type] -= copies;
  }
  return plan;
}

bool is_all_surplus(const Pattern& pattern, const std::vector<Wide>& surplus) {
  return std::all_of(pattern.begin(), pattern.end(),
                     [&](const PatternEntry& e) { return surplus[e.group] >= e.copies; });
}

bool has_surplus(const Pattern& pattern, const std::vector<Wide>& surplus) {
  return std::any_of(pattern.begin(), pattern.end(),
                     [&](const PatternEntry& e) { return surplus[e.group] > 0; });
}

/// The master over the node's columns, in integers, with at most `most_bins` bins.
Plan solve_in_integers(NodeSolver& lp, const Subproblem& node, double most_bins,
                       const MipSolver& solver) {
  constexpr int most_nodes = 100;
  constexpr Count most_demand = 1'000'000'000;  // Cbc's tolerances mean nothing beyond it.
  const std::vector<StockType>& stock = lp.types().grouped().stock;
  MipModel model{{{.upper = most_bins}}, {}};
  for (int k = 0; k < length(stock); ++k)
    model.rows.push_back({.upper = static_cast<double>(node.stock(k).most)});
  std::vector<int> row_of(lp.types().count());
  for (int t = 0; t < length(row_of); ++t) {
    if (node.demand(t) > most_demand) return {};
    row_of[t] = length(model.rows);
    if (node.demand(t) > 0) model.rows.push_back({.lower = static_cast<double>(node.demand(t))});
  }
  Plan plan = lp.columns();
  for (const Use& use : plan) {
    model.columns.push_back({static_cast<double>(stock[use.bin_class].cost),
                             most_demand,
                             {{0, 1}, {1 + use.bin_class, 1}}});
    for (const auto& [type, copies] : use.pattern) {
      model.columns.back().entries.push_back({row_of[type], static_cast<double>(copies)});
    }
  }
  const auto values = solver.solve(model, {most_nodes, lp.best().stop_test()});
  for (int p = 0; p < length(plan) && values; ++p) plan[p].amount = std::round((*values)[p]);
  return plan;
}

/// Fixes the whole amounts and rounds up the largest fraction, solves the master over the same
/// columns again, and so on.
Plan round_successively(NodeSolver& lp, const Subproblem& node, Plan plan) {
  const ItemTypes& types = lp.types();
  const Plan patterns = lp.columns();
  LinearProgram master;
  master.add_rows(types.count());
  for (const auto& [stock, pattern, amount] : patterns) {
    std::vector<LinearProgram::Coefficient> column;
    for (const auto& [type, copies] : pattern)
      column.push_back({type, static_cast<double>(copies)});
    master.add_column(column, static_cast<double>(types.grouped().stock[stock].cost));
  }
  const auto fraction = [](const Use& use) {
    return use.amount - static_cast<double>(whole_part(use.amount));
  };
  Plan fixed;
  while (!plan.empty() && !lp.budget().is_spent()) {
    Use& nearest = *std::max_element(plan.begin(), plan.end(), [&](const Use& a, const Use& b) {
      return fraction(a) < fraction(b);
    });
    nearest.amount = std::max(1.0, std::ceil(nearest.amount - 1e-6));
    for (const Use& use : plan) {
      if (whole_part(use.amount) > 0)
        fixed.push_back({use.bin_class, use.pattern, use.amount - fraction(use)});
    }
    const std::vector<Wide> surplus = surplus_of(types, node, fixed);
    for (int t = 0; t < types.count(); ++t) {
      master.bound_row(t, static_cast<double>(std::max<Wide>(0, -surplus[t])),
                       LinearProgram::infinity);
    }
    plan.clear();
    if (!master.solve(LinearProgram::Method::dual, lp.budget())) break;
    for (int p = 0; p < length(patterns); ++p) {
      if (master.values()[p] > 1e-6)
        plan.push_back({patterns[p].bin_class, patterns[p].pattern, master.values()[p]});
    }
  }
  return fixed;
}

/// Packs the remainder by a branch-and-price of its own, within a budget.
void search_remainder(NodeSolver& outer, const Subproblem& node, const Plan& fixed) {
  constexpr std::int64_t budget = 50'000'000;
  const GroupedInstance& grouped = outer.types().grouped();
  Subproblem remainder(grouped);
  for (const PackedBin& bin : partial_packing(outer.types(), node, fixed).finish({})) {
    remainder.fix(pattern_of(bin), bin.count, static_cast<int>(bin.stock));
  }
  // What this search proves holds for the remainder alone, so it has an incumbent of its own.
  Incumbent best(grouped, outer.best().stop_test());
  best.offer(outer.best().record().packing);
  NodeSolver lp(ItemTypes{grouped}, best);
  TreeSearch(lp, std::move(remainder), {}, {}).run(lp, budget);
  outer.best().offer(best.record().packing);
}

Plan round_by(TreeHeuristic heuristic, NodeSolver& lp, const Subproblem& node, const Plan& plan,
              const MipSolver* solver) {
  double objective = 0;
  for (const Use& use : plan) objective += use.amount;
  switch (heuristic) {
    case TreeHeuristic::mirup:  // The conjecture only narrows the search for a packing.
      return solve_in_integers(lp, node, std::ceil(objective - 1e-6) + 1, *solver);
    case TreeHeuristic::bopt:
      return solve_in_integers(lp, node, MipModel::infinity, *solver);
    case TreeHeuristic::brusuc:
      return round_successively(lp, node, plan);
    case TreeHeuristic::cstaopt:
      return without_spare_bins(lp.types(), node, round_successively(lp, node, plan), has_surplus);
    case TreeHeuristic::brured:
      return without_spare_bins(lp.types(), node, rounded_up(plan), is_all_surplus);
    default:
      return rounded_up(plan);
  }
}

}  // namespace

void round_down(NodeSolver& lp, const Subproblem& node, const Plan& plan) {
  constexpr std::int64_t budget = 100'000;
  PartialPacking packing = partial_packing(lp.types(), node, plan);
  if (!lp.types().grouped().is_cutting_stock) {
    lp.best().offer(std::move(packing).finish_greedily(lp.budget()));
    return;
  }
  const CuttingStock remainder = packing.remainder();
  const Count least = l2_bound(remainder.groups, remainder.capacity).ceiling();
  if (packing.cost() + least >= lp.best().upper()) return;
  Packing rest =
      quick_packing(remainder, std::max(least, lp.best().lower() - packing.cost()), budget);
  lp.best().offer(std::move(packing).finish(std::move(rest)));
}

void apply_rounding(TreeHeuristic heuristic, NodeSolver& lp, const Subproblem& node,
                    const Plan& plan, const MipSolver* solver) {
  const Plan rounded = round_by(heuristic, lp, node, plan, solver);
  lp.best().offer(partial_packing(lp.types(), node, rounded).finish_greedily(lp.budget()));
  if (heuristic == TreeHeuristic::cstaopt) search_remainder(lp, node, rounded);
}

}  // namespace binflow
