#include <binflow/solve.hpp>

#include <algorithm>
#include <chrono>
#include <stdexcept>

#include "lib/bounds/bounds.hpp"
#include "models/automatic/auto_solver.hpp"
#include "models/branch_and_price/bp_solver.hpp"
#include "models/cp/cp_solver.hpp"
#include "models/mip/formulation.hpp"
#include "models/mip/mip_driver.hpp"

namespace binflow {
namespace {

void validate(const SolveOptions& options) {
  constexpr int max_threads = 256;
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw std::invalid_argument("the time limit must be 0 or more");
  }
  if (options.threads < 1 || options.threads > max_threads) {
    throw std::invalid_argument("the number of threads must be in 1..256");
  }
  const BpOptions& bp = options.bp;
  const bool needs_solver = bp.pricing == Pricing::cbc ||
                            bp.tree_heuristic == TreeHeuristic::mirup ||
                            bp.tree_heuristic == TreeHeuristic::bopt;
  if (!options.mip_solver &&
      (options.method == Method::mip || (options.method == Method::bp && needs_solver))) {
    throw std::invalid_argument("these options need a mip_solver: see <binflow/cbc.hpp>");
  }
}

std::vector<std::int64_t> prices_by_item(const Instance& instance,
                                         const std::vector<std::int64_t>& by_group) {
  std::vector<std::int64_t> prices;
  const std::vector<SizeGroup> groups = group_sizes(instance).groups;
  for (const Item& item : instance.items) {
    const auto larger = [&](const SizeGroup& group) { return group.size > item.size[0]; };
    const auto group = std::partition_point(groups.begin(), groups.end(), larger) - groups.begin();
    prices.push_back(item.size[0] > 0 && item.demand > 0 ? by_group[group] : 0);
  }
  return prices;
}

Solution checked(const Instance& instance, Incumbent::Record best) {
  Solution solution{.packing = ungroup(instance, best.packing),
                    .note = std::move(best.note),
                    .statistics = best.statistics};
  if (const auto fault = find_fault(instance, solution.packing)) {
    throw std::logic_error("the packing found is wrong: " + *fault);
  }
  solution.objective = bin_count(solution.packing);
  // Items of size 0 need a bin too.
  solution.lower_bound = std::max<Count>(best.lower_bound, solution.packing.empty() ? 0 : 1);
  if (solution.lower_bound > solution.objective) {
    throw std::logic_error("the lower bound is above the packing found");
  }
  solution.status = solution.lower_bound == solution.objective ? Status::optimal : Status::feasible;
  if (!best.prices.empty()) solution.prices = prices_by_item(instance, best.prices);
  return solution;
}

}  // namespace

Solution solve(const Instance& instance, const SolveOptions& options) {
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [start] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  validate(options);
  require_classic(instance);
  if (const auto item = find_oversized(instance)) {
    return {.status = Status::infeasible, .note = describe_oversized(instance, *item)};
  }

  const CuttingStock problem = in_lowest_terms(group_sizes(instance));
  const auto called_off = [&] {
    return options.cancel.stop_requested() ||
           (options.time_limit && seconds() >= *options.time_limit);
  };
  const auto report = [&](const Incumbent::Record& now) {
    if (!options.on_progress) return;
    options.on_progress({bin_count(now.packing), now.lower_bound, seconds(), now.statistics.nodes});
  };
  const bool is_bp = options.method == Method::bp;
  Incumbent best(root_packing(problem, is_bp ? options.bp.root_heuristic : RootHeuristic::best),
                 called_off, report);
  for (const int parameters : {0, thorough_dff_parameters}) {
    if (best.is_optimal()) break;
    best.raise(dff_bound(problem.groups, problem.capacity, parameters).ceiling(),
               dff_prices(problem.groups, problem.capacity, parameters));
  }
  std::optional<ModelStatistics> model;
  if (options.method == Method::mip) {
    try {
      model = solve_by_mip(problem, options, called_off, best);
    } catch (const ModelTooLarge& refusal) {
      return {.lower_bound = best.lower(), .note = refusal.what(), .statistics = {seconds()}};
    }
  } else if (!best.should_stop()) {
    if (options.method == Method::automatic) solve_automatically(problem, options, best);
    if (options.method == Method::cp) solve_by_cp(problem, options.cp, options.threads, best);
    if (is_bp) solve_by_branch_and_price(problem, options, best);
  }

  Solution solution = checked(instance, best.record());
  solution.statistics.model = model;
  solution.statistics.seconds = seconds();
  return solution;
}

}  // namespace binflow
