#include <binflow/solve.hpp>

#include <chrono>
#include <stdexcept>

#include "lib/model/parts.hpp"
#include "lib/solve/order.hpp"
#include "lib/solve/solve_until.hpp"
#include "lib/solver/solver.hpp"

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

/// Checks the Solver's answer against the instance itself, and keeps the prices that prove
/// something.
Solution checked(const Instance& instance, Solution solution) {
  if (solution.status == Status::infeasible) {
    return {.status = Status::infeasible,
            .note = "the stock is short: it cannot hold all the items",
            .statistics = solution.statistics};
  }
  if (!has_packing(solution)) return solution;
  if (const auto fault = find_fault(instance, solution.packing))
    throw std::logic_error("the packing found is wrong: " + *fault);
  if (solution.objective != objective_of(instance, solution.packing))
    throw std::logic_error("the packing found does not have the cost claimed");
  if (!is_cutting_stock(instance)) solution.prices.clear();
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
  SolveOptions timed = options;
  if (options.on_progress) {
    timed.on_progress = [&](Progress now) {
      now.seconds = seconds();
      options.on_progress(now);
    };
  }
  Solver solver(model_of(instance), timed);
  int half_seconds = 0;
  Budget budget([&] {
    const int now = options.on_progress ? static_cast<int>(2 * seconds()) : 0;
    if (std::exchange(half_seconds, now) < now) solver.announce();
    return options.cancel.stop_requested() || (stop && stop()) ||
           (options.time_limit && seconds() >= *options.time_limit);
  });
  solver.finish(budget);
  Solution solution = checked(instance, solver.solution());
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
