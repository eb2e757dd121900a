#include "lib/solver/branch_and_price/bp_solver.hpp"

#include "lib/heuristics/heuristics.hpp"
#include "lib/solver/branch_and_price/tree_heuristics.hpp"
#include "lib/solver/branch_and_price/tree_search.hpp"
#include "lib/solver/search/scheduler.hpp"

namespace binflow {
namespace {

const MipSolver* proposer_of(const SolveOptions& options) {
  return options.bp.pricing == Pricing::cbc ? options.mip_solver.get() : nullptr;
}

TreeSearch::Heuristic tree_heuristic(const SolveOptions& options, int thread, NodeSolver& lp) {
  if (options.bp.tree_heuristic == TreeHeuristic::none) return {};
  if (options.bp.tree_heuristic != TreeHeuristic::diving) {
    return [&](const Subproblem& node, const FractionalPacking& fractional) {
      apply_rounding(options.bp.tree_heuristic, lp, node, fractional, options.mip_solver.get());
    };
  }
  // After each dive, the tree gets as much work as the dive took.
  return [&lp, seed = options.seed + thread, attempt = thread, next_dive = std::int64_t{0}](
             const Subproblem& node, const FractionalPacking& fractional) mutable {
    const std::int64_t start = lp.work();
    if (start < next_dive) return;
    // A cost at the lower bound may not be one that the stock adds up to.
    const Incumbent& best = lp.best();
    const Count target =
        lp.types().presolved().has_identical_bins() ? best.lower() : best.upper() - 1;
    dive(lp, node, fractional, {target, tuning::dive_discrepancies, start, attempt++, seed});
    next_dive = 2 * lp.work() - start;
  };
}

}  // namespace

std::optional<Packing> root_packing(const Presolved& presolved, RootHeuristic heuristic,
                                    Budget& budget) {
  if (!presolved.is_cutting_stock &&
      (heuristic != RootHeuristic::none || !presolved.has_identical_bins()))
    return PartialPacking(presolved).finish_greedily(budget);
  const CuttingStock& problem = presolved.surrogate;
  if (heuristic == RootHeuristic::best) return best_greedy_packing(problem, budget);
  if (heuristic == RootHeuristic::ffd) return first_fit_decreasing(problem);
  if (heuristic == RootHeuristic::bfd) return best_fit_decreasing(problem);
  if (heuristic == RootHeuristic::wfd) return worst_fit_decreasing(problem, budget);
  Packing one_each;
  for (std::size_t g = 0; g < problem.groups.size(); ++g)
    one_each.push_back({problem.groups[g].demand, {{g, 1}}});
  return one_each;
}

void grow_tree(NodeSolver& first, FractionalPacking root, const SolveOptions& options,
               const std::function<std::int64_t()>& interlude) {
  Incumbent& best = first.best();
  const ItemTypes types = first.types();
  TreeSearch tree(first, Subproblem(types.presolved()), std::move(root),
                  {options.bp.branching, options.bp.queue});
  work_as_team(options.threads, best, [&](int thread) {
    std::optional<NodeSolver> own;
    NodeSolver& lp = thread == 0 ? first : own.emplace(types, best, proposer_of(options));
    const TreeSearch::Heuristic heuristic = tree_heuristic(options, thread, lp);
    const bool pauses = thread == 0 && interlude;
    TreeSearch::State state{};
    while ((state = tree.run(lp, pauses ? interlude() : Budget::unlimited, heuristic)) ==
               TreeSearch::State::paused &&
           !best.should_stop()) {
      if (!pauses) wait_a_moment();
    }
    if (state == TreeSearch::State::gave_up) best.remark(tree_gave_up);
  });
}

void solve_by_branch_and_price(const Presolved& presolved, const SolveOptions& options,
                               Incumbent& best) {
  NodeSolver lp(ItemTypes(presolved), best, proposer_of(options));
  if (auto root = lp.bound_root([](const Incumbent& now) { return now.upper() - 1; }))
    grow_tree(lp, std::move(*root), options);
}

}  // namespace binflow
