#include "lib/solver/branch_and_price/node_solver.hpp"

#include "lib/solver/exact_cover/full_patterns.hpp"

namespace binflow {
namespace {

/// Seeds the LP with the triples that fill a bin exactly. Where no room may be wasted, they save
/// most rounds of pricing. Elsewhere they would slow each pivot by more than that.
void add_full_triples(const CuttingStock& problem, Count bins, FractionalPacking& seeds,
                      Budget& budget) {
  if (total_demand(problem) / 4 >= bins || spare_room(problem, bins) != 0) return;
  const std::optional<std::vector<Pattern>> triples = budget.lend(tuning::triples_work, [&] {
    return full_patterns(capped_problem(problem, bins), 3,
                         tuning::triples_per_group * problem.groups.size(), budget);
  });
  for (const Pattern& pattern : triples.value_or(std::vector<Pattern>{}))
    seeds.push_back({0, pattern});
}

}  // namespace

NodeLp NodeSolver::solve(const Subproblem& node, Count limit, const FractionalPacking& seeds,
                         const MasterBasis* basis) {
  const Presolved& presolved = types_.presolved();
  const std::optional<Count> settled = reduce_node(types_, node, {best_.lower(), limit}, problem_);
  if (!settled) {
    best_.add({.nodes = 1, .backtracks = 1});
    return {.outcome = NodeLp::Outcome::refuted, .bound = limit + 1};
  }
  const std::int64_t pivots_before = lp_->pivots();
  LpResult lp = lp_->solve(problem_, seeds, certificate_, budget_,
                           {.steadies_prices = presolved.is_cutting_stock,
                            .basis = presolved.has_identical_bins() ? basis : nullptr});
  // Stock that is too dear for the limit was left out, so no more than that is proved.
  const Count most = presolved.has_identical_bins() ? std::max(limit, presolved.max_cost()) : limit;
  NodeLp result{.bound = std::min(*settled + lp.cost_bound, most + 1),
                .reason = {std::move(lp.prices), std::move(lp.most_collected)}};
  if (lp.outcome == LpOutcome::refuted) {
    result.outcome = NodeLp::Outcome::refuted;
    result.bound = std::max(result.bound, limit + 1);
  } else if (lp.outcome != LpOutcome::stopped) {
    result.outcome = NodeLp::Outcome::solved;
    result.fractional = lp_->fractional();
  }
  SolveStatistics statistics{.nodes = 1, .backtracks = lp.outcome == LpOutcome::refuted ? 1U : 0U};
  statistics.propagation.lp_solves = 1;
  statistics.propagation.lp_pivots = lp_->pivots() - pivots_before;
  best_.add(statistics);
  return result;
}

std::optional<FractionalPacking> NodeSolver::bound_root(Count (*limit)(const Incumbent&),
                                                        std::int64_t work) {
  const Presolved& presolved = types_.presolved();
  FractionalPacking seeds;
  for (const PackedBin& bin : best_.record().packing.value_or(Packing{}))
    seeds.push_back({static_cast<int>(bin.stock), pattern_of(bin), 0});
  if (const Count bins = limit(best_); presolved.is_cutting_stock && lp_->pivots() == 0)
    add_full_triples(presolved.surrogate, bins, seeds, budget_);
  const Subproblem root(presolved);
  return budget_.lend(work, [&]() -> std::optional<FractionalPacking> {
    while (!budget_.is_spent()) {
      NodeLp lp = solve(root, limit(best_), seeds);
      if (ProofLog* const proof = best_.proof(); proof != nullptr && lp.bound > best_.lower())
        proof->prices(proof->root(), lp.bound - 1, lp.reason);
      std::vector<std::int64_t>& prices = lp.reason.prices;
      prices.resize(presolved.is_cutting_stock && !prices.empty() ? presolved.groups() : 0);
      best_.raise(lp.bound, std::move(prices));
      if (lp.outcome == NodeLp::Outcome::solved) return std::move(lp.fractional);
    }
    return std::nullopt;
  });
}

Reason NodeSolver::row_of_last_prices() {
  const Presolved& presolved = types_.presolved();
  Prices prices{certificate_.prices().item};
  (void)reduce_node(types_, Subproblem(presolved), {0, presolved.max_cost()}, problem_);
  const std::vector<Count> copies = problem_.most_copies();
  prices.threshold.assign(presolved.stock.size(), 0);
  keep_in_range(problem_, copies, prices);
  SearchPricer pricer(nullptr);
  pricer.load(problem_, copies, prices);
  Reason reason{prices.item};
  for (int k = 0; k < length(presolved.stock); ++k) {
    // A pricer may stop at contents that beat its threshold, so that rises until none does.
    std::int64_t most = price_range;
    for (bool has_risen = true; has_risen && most > prices.threshold[k];) {
      FractionalPacking found;
      most = std::min(most, *budget_
                                 .lend(tuning::pricing_filter_work,
                                       [&] { return pricer.price(k, 0, found, budget_); })
                                 .value);
      has_risen = false;
      for (const PatternUse& use : found) {
        std::int64_t value = 0;
        for (const auto& [group, pieces] : use.pattern) value += pieces * prices.item[group];
        has_risen = has_risen || value > prices.threshold[k];
        prices.threshold[k] = std::max(prices.threshold[k], value);
      }
    }
    reason.most_collected.push_back(most);
  }
  return reason;
}

std::optional<std::pair<Problem, Prices>> NodeSolver::best_prices(const Subproblem& node,
                                                                  Count limit,
                                                                  const FractionalPacking& seeds,
                                                                  std::int64_t work) {
  if (!reduce_node(types_, node, {limit, limit}, problem_)) return std::nullopt;
  const LpResult lp = budget_.lend(work, [&] {
    return lp_->solve(problem_, seeds, certificate_, budget_,
                      {.to_optimum = true, .steadies_prices = types_.presolved().is_cutting_stock});
  });
  if (lp.outcome != LpOutcome::settled) return std::nullopt;
  return std::pair(problem_, certificate_.prices());
}

}  // namespace binflow
