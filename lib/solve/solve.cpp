#include <binflow/solve.hpp>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <stdexcept>

#include "lib/bounds/bounds.hpp"
#include "lib/bounds/quick_bound.hpp"
#include "lib/model/parts.hpp"
#include "lib/solve/order.hpp"
#include "lib/solve/solve_until.hpp"
#include "lib/solver/automatic/auto_solver.hpp"
#include "lib/solver/branch_and_price/bp_solver.hpp"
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

void start(const Presolved& presolved, const SolveOptions& options, Incumbent& best) {
  Budget budget(best.stop_test());
  best.offer(root_packing(
      presolved, options.method == Method::bp ? options.bp.root_heuristic : RootHeuristic::best,
      budget));
  const auto raise = [&](const QuickBound& bound, std::vector<std::int64_t> prices) {
    if (best.proof() != nullptr && bound.cost > best.lower()) best.proof()->quick(bound);
    best.raise(bound.cost, std::move(prices));
  };
  if (!presolved.is_cutting_stock) return raise(quick_bound(presolved, budget), {});
  const auto& [capacity, groups] = presolved.surrogate;
  for (const int parameters : {0, thorough_dff_parameters}) {
    if (best.is_optimal()) break;
    PricedBound bound = dff_prices(groups, capacity, parameters, budget);
    raise({bound.bins, RoundedSizes{0, bound.function}}, std::move(bound.prices));
  }
}

Solution checked(const Instance& instance, const Presolved& presolved, Incumbent::Record best) {
  Solution solution{.lower_bound = best.lower_bound * presolved.cost_unit,
                    .note = std::move(best.note),
                    .statistics = best.statistics};
  if (!best.packing) {
    if (best.lower_bound < best.cost) return solution;
    return {.status = Status::infeasible,
            .note = "the stock is short: it cannot hold all the items",
            .statistics = best.statistics};
  }
  solution.packing = ungroup(instance, presolved.members, *best.packing);
  if (const auto fault = find_fault(instance, solution.packing)) {
    throw std::logic_error("the packing found is wrong: " + *fault);
  }
  solution.objective = objective_of(instance, solution.packing);
  // Items of size 0 need a bin too.
  if (presolved.has_identical_bins() && !solution.packing.empty())
    solution.lower_bound = std::max<Count>(solution.lower_bound, 1);
  if (solution.lower_bound > solution.objective) {
    throw std::logic_error("the lower bound is above the packing found");
  }
  solution.status = solution.lower_bound == solution.objective ? Status::optimal : Status::feasible;
  if (!best.prices.empty()) solution.prices.resize(instance.items.size());
  for (std::size_t g = 0; g < best.prices.size(); ++g) {
    for (const PackedItem& member : presolved.members[g])
      solution.prices[member.item] = best.prices[g];
  }
  return solution;
}

}  // namespace

Solution solve_until(const Instance& instance, const SolveOptions& options,
                     const Budget::Signal& stop) {
  const auto began = std::chrono::steady_clock::now();
  const auto seconds = [began] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  };
  validate(options);
  validate(instance);
  if (!is_plain(instance)) return solve_order(instance, options, stop);
  if (const auto item = find_oversized(instance)) {
    return {.status = Status::infeasible, .note = describe_oversized(instance, *item)};
  }
  const Presolved presolved(instance);

  std::function<void()> announce;
  std::atomic<int> half_seconds = 0;
  const Budget::Signal called_off = [&] {
    if (options.on_progress) {
      const auto now = static_cast<int>(2 * seconds());
      if (half_seconds < now && half_seconds.exchange(now) < now) announce();
    }
    return options.cancel.stop_requested() || (stop && stop()) ||
           (options.time_limit && seconds() >= *options.time_limit);
  };
  const auto report = [&](const Incumbent::Record& now) {
    if (!options.on_progress) return;
    options.on_progress({now.packing ? std::optional(now.cost * presolved.cost_unit) : std::nullopt,
                         now.lower_bound * presolved.cost_unit, seconds(), now.statistics.nodes});
  };
  std::optional<ProofLog> proof;
  if (options.proof != nullptr) proof.emplace(*options.proof, presolved);
  Incumbent best(presolved, called_off, report, proof ? &*proof : nullptr);
  announce = [&] { best.announce(); };
  start(presolved, options, best);
  std::optional<ModelStatistics> model;
  if (options.method == Method::mip) {
    try {
      model = solve_by_mip(presolved, options, called_off, best);
    } catch (const ModelTooLarge& refusal) {
      return {.lower_bound = best.lower() * presolved.cost_unit,
              .note = refusal.what(),
              .statistics = {seconds()}};
    }
  } else if (!best.should_stop()) {
    if (options.method == Method::automatic) solve_automatically(presolved, options, best);
    if (options.method == Method::cp) solve_by_cp(presolved, options.cp, options.threads, best);
    if (options.method == Method::bp) solve_by_branch_and_price(presolved, options, best);
  }

  Solution solution = checked(instance, presolved, best.record());
  solution.statistics.model = model;
  solution.statistics.seconds = seconds();
  return solution;
}

std::optional<std::string> why_no_proof(const Instance& instance, const SolveOptions& options) {
  if (options.method == Method::cp || options.method == Method::mip)
    return "only the methods auto and bp write a proof";
  if (options.method == Method::bp && options.bp.branching == BranchingScheme::generic)
    return "the generic branching scheme writes no proof";
  if (instance.partial || instance.keeps_leftover)
    return "a partial packing and a longest leftover have no proof";
  return std::nullopt;
}

Solution solve(const Instance& instance, const SolveOptions& options) {
  if (options.proof == nullptr) return solve_until(instance, options, {});
  validate(options);
  validate(instance);
  if (const std::optional<std::string> cause = why_no_proof(instance, options))
    throw std::invalid_argument(*cause);
  write_proof_head(*options.proof, instance);
  if (is_plain(instance)) write_proof_part(*options.proof, 0);
  Solution solution = solve_until(instance, options, {});
  write_proof_end(*options.proof);
  return solution;
}

}  // namespace binflow
