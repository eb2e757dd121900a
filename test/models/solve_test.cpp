#include <binflow/solve.hpp>

#include <stdexcept>

#include "lib/bounds/bounds.hpp"
#include "lib/heuristics/fit_decreasing.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

/// Instances that the greedy packings and quick bounds leave open, with their optima.
const std::vector<std::pair<Instance, Count>>& open_instances() {
  static const auto instances = [] {
    std::vector<std::pair<Instance, Count>> found;
    for (int seed = 0; std::ssize(found) < seeds(150); ++seed) {
      Random random(seed);
      const Instance instance = random_instance(random, 15);
      const CuttingStock problem = group_sizes(instance);
      if (bin_count(best_greedy_packing(problem)) >
          dff_bound(problem.groups, problem.capacity, thorough_dff_parameters).ceiling()) {
        found.emplace_back(instance, fewest_bins(problem));
      }
    }
    return found;
  }();
  return instances;
}

void require_optima(const SolveOptions& options) {
  for (const auto& [instance, optimum] : open_instances()) {
    const Solution solution = solve(instance, options);
    REQUIRE(solution.status == Status::optimal);
    REQUIRE(solution.objective == optimum);
    REQUIRE(solution.lower_bound == optimum);
    REQUIRE_FALSE(find_fault(instance, solution.packing));
  }
}

}  // namespace

TEST_CASE("cp finds the optimum with every combination of options", "[solve]") {
  const CpOptions cp{
      .filter = GENERATE(Filter::shaw_lp, Filter::shaw, Filter::lp, Filter::gecode),
      .relaxation = GENERATE(Relaxation::paths, Relaxation::arcflow, Relaxation::dpflow),
      .lp_filtering = GENERATE(true, false),
      .branching = GENERATE(Branching::best_fit, Branching::guided)};
  CAPTURE(cp.filter, cp.relaxation, cp.lp_filtering, cp.branching);
  require_optima({.method = Method::cp, .cp = cp});
}

TEST_CASE("The default method finds the optimum", "[solve]") {
  require_optima({});
}

TEST_CASE("Two threads find the optimum", "[threads]") {
  require_optima({.method = GENERATE(Method::automatic, Method::cp), .threads = 2});
}

TEST_CASE("With no time there is still a packing and a bound", "[solve]") {
  const Method method = GENERATE(Method::automatic, Method::cp);
  for (const auto& [instance, optimum] : open_instances()) {
    const Solution solution = solve(instance, {.method = method, .time_limit = 0});
    REQUIRE(solution.lower_bound <= optimum);
    REQUIRE((solution.status == Status::optimal) == (solution.objective == solution.lower_bound));
    REQUIRE_FALSE(find_fault(instance, solution.packing));
  }
}

TEST_CASE("Invalid options and unsupported instances are refused", "[solve]") {
  Instance instance = make_instance(10, {3, 4});
  CHECK_THROWS_AS(solve(instance, {.time_limit = -1}), std::invalid_argument);
  CHECK_THROWS_AS(solve(instance, {.threads = 0}), std::invalid_argument);
  instance.conflicts = {{0, 1}};
  CHECK_THROWS_AS(solve(instance), std::invalid_argument);
}

}  // namespace binflow::test
