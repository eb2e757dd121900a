#include "models/solver/branch_and_price/bp_solver.hpp"

#include "lib/heuristics/fit_decreasing.hpp"
#include "models/solver/branch_and_price/diving.hpp"
#include "models/solver/branch_and_price/rounding.hpp"
#include "models/solver/branch_and_price/tree_search.hpp"

namespace binflow {

std::optional<Packing> root_packing(const GroupedInstance& grouped, RootHeuristic heuristic,
                                    Budget& budget) {
  if (!grouped.is_cutting_stock &&
      (heuristic != RootHeuristic::none || !grouped.has_identical_bins()))
    return PartialPacking(grouped).finish_greedily(budget);
  const CuttingStock& problem = grouped.surrogate;
  if (heuristic == RootHeuristic::best) return best_greedy_packing(problem, budget);
  if (heuristic == RootHeuristic::ffd) return first_fit_decreasing(problem);
  if (heuristic == RootHeuristic::bfd) return best_fit_decreasing(problem);
  if (heuristic == RootHeuristic::wfd) return worst_fit_decreasing(problem, budget);
  Packing one_each;
  for (std::size_t g = 0; g < problem.groups.size(); ++g) {
    one_each.push_back({problem.groups[g].demand, {{g, 1}}});
  }
  return one_each;
}

void solve_by_branch_and_price(const GroupedInstance& grouped, const SolveOptions& options,
                               Incumbent& best) {
  const BpOptions& bp = options.bp;
  const MipSolver* const solver = options.mip_solver.get();
  NodeSolver lp(grouped, best, bp.pricing == Pricing::cbc ? solver : nullptr);
  Plan root = lp.bound_root([](const Incumbent& now) { return now.upper() - 1; });

  TreeSettings settings{bp.branching, bp.queue};
  int attempt = 0;
  std::int64_t next_dive = 0;
  if (bp.tree_heuristic == TreeHeuristic::diving) {
    // After each dive, the tree gets as much work as the dive took.
    settings.heuristic = [&](const Subproblem& node, const Plan& plan) {
      const std::int64_t start = lp.work();
      if (start < next_dive) return;
      // A cost at the lower bound may not be one that the stock adds up to.
      dive(lp, node, plan,
           {grouped.has_identical_bins() ? best.lower() : best.upper() - 1, 2, start, attempt++,
            options.seed});
      next_dive = 2 * lp.work() - start;
    };
  } else if (bp.tree_heuristic != TreeHeuristic::none) {
    settings.heuristic = [&](const Subproblem& node, const Plan& plan) {
      apply_rounding(bp.tree_heuristic, lp, node, plan, solver);
    };
  }
  TreeSearch tree(lp, Subproblem(grouped), std::move(root), std::move(settings));
  if (tree.run(std::numeric_limits<std::int64_t>::max()) == TreeSearch::State::gave_up) {
    best.remark(tree_gave_up);
  }
}

}  // namespace binflow
