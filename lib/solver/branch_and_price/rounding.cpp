// Heuristics that turn a node's LP solution into a packing (Guyard, section 4.2, after Wäscher and
// Gau). They offer what they find to the incumbent. Pieces in surplus are dropped, and pieces that
// are missing are packed greedily.

#include "lib/solver/branch_and_price/tree_heuristics.hpp"

#include <algorithm>
#include <cmath>

#include "lib/bounds/bounds.hpp"
#include "lib/heuristics/heuristics.hpp"
#include "lib/mip/mip_model.hpp"
#include "lib/solver/branch_and_price/tree_search.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

// In this file the amounts of a fractional packing that is returned are whole numbers.

PartialPacking partial_packing(const ItemTypes& types, const Subproblem& node,
                               const FractionalPacking& fractional) {
  PartialPacking packing = node.fixed_packing(types);
  for (const PatternUse& use : fractional) {
    if (const Count bins = whole_part(use.amount); bins > 0)
      packing.add(types.pieces_of(use.pattern), bins, use.bin_class);
  }
  return packing;
}

FractionalPacking rounded_up(FractionalPacking fractional) {
  for (PatternUse& use : fractional) use.amount = std::ceil(use.amount - tuning::whole_tolerance);
  return fractional;
}

/// By type, how much a fractional packing holds beyond the demand.
std::vector<Wide> surplus_of(const ItemTypes& types, const Subproblem& node,
                             const FractionalPacking& fractional) {
  std::vector<Wide> surplus(types.count());
  for (int t = 0; t < types.count(); ++t) surplus[t] = -node.demand(t);
  for (const PatternUse& use : fractional) {
    for (const auto& [type, copies] : use.pattern)
      surplus[type] += Wide{copies} * whole_part(use.amount);
  }
  return surplus;
}

/// Takes out bins while `is_spare(pattern, surplus)` holds, at most one of each pattern.
template <class Test>
FractionalPacking without_spare_bins(const ItemTypes& types, const Subproblem& node,
                                     FractionalPacking fractional, Test is_spare) {
  std::vector<Wide> surplus = surplus_of(types, node, fractional);
  for (PatternUse& use : fractional) {
    if (use.amount < 1 || !is_spare(use.pattern, surplus)) continue;
    --use.amount;
    for (const auto& [type, copies] : use.pattern) surplus[type] -= copies;
  }
  return fractional;
}

bool is_all_surplus(const Pattern& pattern, const std::vector<Wide>& surplus) {
  return std::ranges::all_of(pattern,
                             [&](const PatternEntry& e) { return surplus[e.group] >= e.copies; });
}

bool has_surplus(const Pattern& pattern, const std::vector<Wide>& surplus) {
  return std::ranges::any_of(pattern, [&](const PatternEntry& e) { return surplus[e.group] > 0; });
}

/// The master over the node's columns, in integers, with at most `most_bins` bins.
FractionalPacking solve_in_integers(NodeSolver& lp, const Subproblem& node, double most_bins,
                                    const MipSolver& solver) {
  constexpr Count most_demand = 1'000'000'000;  // Cbc's tolerances mean nothing beyond it.
  const std::vector<StockType>& stock = lp.types().presolved().stock;
  MipModel model{{{.upper = most_bins}}, {}};
  for (int k = 0; k < length(stock); ++k)
    model.rows.push_back({.upper = static_cast<double>(node.stock(k).most)});
  std::vector<int> row_of(lp.types().count());
  for (int t = 0; t < length(row_of); ++t) {
    if (node.demand(t) > most_demand) return {};
    row_of[t] = length(model.rows);
    if (node.demand(t) > 0) model.rows.push_back({.lower = static_cast<double>(node.demand(t))});
  }
  FractionalPacking fractional = lp.columns();
  for (const PatternUse& use : fractional) {
    model.columns.push_back({static_cast<double>(stock[use.bin_class].cost),
                             most_demand,
                             {{0, 1}, {1 + use.bin_class, 1}}});
    for (const auto& [type, copies] : use.pattern)
      model.columns.back().entries.push_back({row_of[type], static_cast<double>(copies)});
  }
  const auto values = solver.solve(model, {tuning::rounding_mip_nodes, lp.best().stop_test()});
  for (int p = 0; p < length(fractional) && values; ++p)
    fractional[p].amount = std::round((*values)[p]);
  return fractional;
}

/// Fixes the whole amounts and rounds up the largest fraction, solves the master over the same
/// columns again, and so on.
FractionalPacking round_successively(NodeSolver& lp, const Subproblem& node,
                                     FractionalPacking fractional) {
  const ItemTypes& types = lp.types();
  const FractionalPacking patterns = lp.columns();
  LinearProgram master;
  master.add_rows(types.count());
  for (const auto& [stock, pattern, amount] : patterns) {
    std::vector<LinearProgram::Coefficient> column;
    for (const auto& [type, copies] : pattern)
      column.push_back({type, static_cast<double>(copies)});
    master.add_column(column, static_cast<double>(types.presolved().stock[stock].cost));
  }
  const auto fraction = [](const PatternUse& use) {
    return use.amount - static_cast<double>(whole_part(use.amount));
  };
  FractionalPacking fixed;
  while (!fractional.empty() && !lp.budget().is_spent()) {
    PatternUse& nearest = *std::ranges::max_element(
        fractional,
        [&](const PatternUse& a, const PatternUse& b) { return fraction(a) < fraction(b); });
    nearest.amount = std::max(1.0, std::ceil(nearest.amount - tuning::whole_tolerance));
    for (const PatternUse& use : fractional) {
      if (whole_part(use.amount) > 0)
        fixed.push_back({use.bin_class, use.pattern, use.amount - fraction(use)});
    }
    const std::vector<Wide> surplus = surplus_of(types, node, fixed);
    for (int t = 0; t < types.count(); ++t) {
      master.bound_row(t, static_cast<double>(std::max<Wide>(0, -surplus[t])),
                       LinearProgram::infinity);
    }
    fractional.clear();
    if (!master.solve(LinearProgram::Method::dual, lp.budget())) break;
    for (int p = 0; p < length(patterns); ++p) {
      if (master.values()[p] > tuning::whole_tolerance)
        fractional.push_back({patterns[p].bin_class, patterns[p].pattern, master.values()[p]});
    }
  }
  return fixed;
}

/// Packs the remainder by a branch-and-price of its own, within a budget.
void search_remainder(NodeSolver& outer, const Subproblem& node, const FractionalPacking& fixed) {
  const Presolved& presolved = outer.types().presolved();
  Subproblem remainder(presolved);
  for (const PackedBin& bin : partial_packing(outer.types(), node, fixed).finish({}))
    remainder.fix(pattern_of(bin), bin.count, static_cast<int>(bin.stock));
  // What this search proves holds for the remainder alone, so it has an incumbent of its own.
  Incumbent best(presolved, outer.best().watch());
  best.offer(outer.best().record().packing);
  NodeSolver lp(ItemTypes{presolved}, best);
  TreeSearch(lp, std::move(remainder), {}, {}).run(lp, tuning::rounding_search_work);
  outer.best().offer(best.record().packing);
}

FractionalPacking round_by(TreeHeuristic heuristic, NodeSolver& lp, const Subproblem& node,
                           const FractionalPacking& fractional, const MipSolver* solver) {
  double objective = 0;
  for (const PatternUse& use : fractional) objective += use.amount;
  switch (heuristic) {
    case TreeHeuristic::mirup:  // The conjecture only narrows the search for a packing.
      return solve_in_integers(lp, node, std::ceil(objective - tuning::whole_tolerance) + 1,
                               *solver);
    case TreeHeuristic::bopt:
      return solve_in_integers(lp, node, MipModel::infinity, *solver);
    case TreeHeuristic::brusuc:
      return round_successively(lp, node, fractional);
    case TreeHeuristic::cstaopt:
      return without_spare_bins(lp.types(), node, round_successively(lp, node, fractional),
                                has_surplus);
    case TreeHeuristic::brured:
      return without_spare_bins(lp.types(), node, rounded_up(fractional), is_all_surplus);
    default:
      return rounded_up(fractional);
  }
}

}  // namespace

void round_down(NodeSolver& lp, const Subproblem& node, const FractionalPacking& fractional) {
  PartialPacking packing = partial_packing(lp.types(), node, fractional);
  if (!lp.types().presolved().is_cutting_stock) {
    lp.best().offer(std::move(packing).finish_greedily(lp.budget()));
    return;
  }
  const CuttingStock remainder = packing.remainder();
  const Count least = l2_bound(remainder.groups, remainder.capacity).ceiling();
  if (packing.cost() + least >= lp.best().upper()) return;
  Packing rest = quick_packing(remainder, std::max(least, lp.best().lower() - packing.cost()),
                               tuning::rounding_fill_work);
  lp.best().offer(std::move(packing).finish(std::move(rest)));
}

void apply_rounding(TreeHeuristic heuristic, NodeSolver& lp, const Subproblem& node,
                    const FractionalPacking& fractional, const MipSolver* solver) {
  const FractionalPacking rounded = round_by(heuristic, lp, node, fractional, solver);
  lp.best().offer(partial_packing(lp.types(), node, rounded).finish_greedily(lp.budget()));
  if (heuristic == TreeHeuristic::cstaopt) search_remainder(lp, node, rounded);
}

}  // namespace binflow
