#include <binflow/solve.hpp>

#include <chrono>
#include <stdexcept>

#include "lib/bounds/bounds.hpp"
#include "lib/heuristics/fit_decreasing.hpp"
#include "models/cp/cp_solver.hpp"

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
}

Solution checked(const Instance& instance, Incumbent best) {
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
  Incumbent best{best_greedy_packing(problem),
                 dff_bound(problem.groups, problem.capacity, thorough_dff_parameters).ceiling()};
  Interrupt out_of_time;
  if (options.time_limit) out_of_time = [&] { return seconds() >= *options.time_limit; };
  const CpOptions cp =
      options.method == Method::cp ? options.cp : CpOptions{.branching = Branching::guided};
  if (!best.is_optimal()) solve_by_cp(problem, cp, options.threads, out_of_time, best);

  Solution solution = checked(instance, std::move(best));
  solution.statistics.seconds = seconds();
  return solution;
}

}  // namespace binflow
