#include <binflow/cbc.hpp>
#include <binflow/solve.hpp>
#include <binflow/verify.hpp>

#include <stdexcept>

#include "lib/bounds/bounds.hpp"
#include "lib/heuristics/heuristics.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/proving.hpp"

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
          dff_bound(problem.groups, problem.capacity, tuning::dff_thorough).ceiling()) {
        found.emplace_back(instance, fewest_bins(problem));
      }
    }
    return found;
  }();
  return instances;
}

/// On every `step`-th instance, from `first`.
void require_optima(const SolveOptions& options, std::size_t first = 0, std::size_t step = 1) {
  for (std::size_t i = first % open_instances().size(); i < open_instances().size(); i += step) {
    const auto& [instance, optimum] = open_instances()[i];
    CAPTURE(i);
    const Solution solution = solve_with_proof(instance, options).first;
    REQUIRE(solution.status == Status::optimal);
    REQUIRE(solution.objective == optimum);
    REQUIRE(solution.lower_bound == optimum);
    REQUIRE_FALSE(find_fault(instance, solution.packing));
    if (!solution.prices.empty())
      REQUIRE(verify_bound(instance, solution.prices, optimum) == Proof::holds);
  }
}

/// Bins of capacity `unit` * 1000, each cut into three pieces, so that `bins` is the optimum.
Instance cut_bins(Random& random, int bins, Size unit, Count copies) {
  Instance instance = make_instance(1000 * unit, {});
  for (int bin = 0; bin < bins; ++bin) {
    const Size first = random.between(200 * unit, 480 * unit);
    const Size second = random.between(200 * unit, 400 * unit);
    for (const Size size : {first, second, 1000 * unit - first - second})
      instance.items.push_back({{size}, copies});
  }
  return instance;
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
  require_optima({.reductions = GENERATE(true, false)});
}

TEST_CASE("bp finds the optimum with every combination of options", "[branch-and-price]") {
  SolveOptions options{.method = Method::bp, .mip_solver = make_cbc_solver()};
  for (int choice = 0; choice < 2 * 2 * 5 * 8 * 3; ++choice) {
    options.bp = {static_cast<BranchingScheme>(choice % 2), static_cast<Pricing>(choice / 2 % 2),
                  static_cast<RootHeuristic>(choice / 4 % 5),
                  static_cast<TreeHeuristic>(choice / 20 % 8),
                  static_cast<NodeQueue>(choice / 160)};
    CAPTURE(choice);
    require_optima(options, choice % 37, options.bp.pricing == Pricing::cbc ? 37 : 7);
  }
}

TEST_CASE("An optimum above the LP's bound is proved by search", "[branch-and-price]") {
  // The sizes are weights on the edges of K6 that add up to 3000 at each vertex.
  // Half of each vertex's pattern packs them into 3 bins, and no whole patterns do.
  const Instance instance = make_instance(
      3000, {938, 878, 785, 734, 675, 645, 618, 577, 550, 530, 493, 461, 460, 375, 281});
  const SolveOptions options{
      .method = GENERATE(Method::automatic, Method::bp, Method::cp),
      .bp = {.branching = GENERATE(BranchingScheme::ryan_foster, BranchingScheme::generic),
             .queue = GENERATE(NodeQueue::lifo, NodeQueue::fifo)}};
  const Solution solution = solve(instance, options);
  CHECK(solution.status == Status::optimal);
  CHECK(solution.objective == fewest_bins(group_sizes(instance)));
  CHECK(solution.prices.empty());
}

TEST_CASE("The tree alone finds a perfect packing", "[branch-and-price]") {
  std::uint64_t backtracks = 0;
  // With few seeds, it goes on until one has needed a backtrack.
  for (int seed = 0; seed < (backtracks > 0 ? seeds(60) : 60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Count copies = random.between(1, 2);
    const Solution solution =
        solve(cut_bins(random, 20, 1, copies),
              {.method = Method::bp,
               .bp = {.branching = static_cast<BranchingScheme>(seed % 2),
                      .tree_heuristic = TreeHeuristic::none,
                      .queue = seed % 6 < 2 ? NodeQueue::hybrid : NodeQueue::lifo}});
    REQUIRE((solution.status == Status::optimal && solution.objective == 20 * copies));
    backtracks += solution.statistics.backtracks;
  }
  CHECK(backtracks > 0);
}

TEST_CASE("Huge capacities and demands are solved exactly", "[branch-and-price]") {
  const Method method = GENERATE(Method::automatic, Method::bp);
  for (int seed = 0; seed < seeds(40); ++seed) {
    CAPTURE(method, seed);
    Random random(seed);
    const Size unit = random.pick<Size>({1, 5000, max_size / 1000});
    const Count copies = random.pick<Count>({1, 1'000'003, 3'000'000'001});
    const Solution solution = solve(cut_bins(random, 8, unit, copies), {.method = method});
    REQUIRE((solution.status == Status::optimal && solution.objective == 8 * copies));
  }
}

TEST_CASE("Progress is reported, and a search can be cancelled from it", "[solve]") {
  Random random(1);
  const Instance instance = cut_bins(random, 20, 1, 1);
  const Method method = GENERATE(Method::automatic, Method::bp, Method::cp);
  std::vector<Progress> reports;
  SolveOptions options{.method = method,
                       .on_progress = [&](const Progress& p) { reports.push_back(p); }};
  CHECK(solve(instance, options).status == Status::optimal);
  REQUIRE(reports.size() >= 2);
  CHECK((reports.front().objective.value() > 20 && reports.back().objective == 20 &&
         reports.back().lower_bound == 20));

  std::stop_source stop;
  options.cancel = stop.get_token();
  options.on_progress = [&](const Progress&) { stop.request_stop(); };
  CHECK(solve(instance, options).status == Status::feasible);
}

TEST_CASE("No prices verify a bound above the optimum", "[solve]") {
  Random random(1);
  for (const auto& [instance, optimum] : open_instances()) {
    std::vector<std::int64_t> prices = solve(instance).prices;
    prices.resize(instance.items.size());
    for (int change = 0; change < 30; ++change) {
      REQUIRE(verify_bound(instance, prices, optimum + 1) == Proof::fails);
      prices[random.below(prices.size())] =
          random.pick<std::int64_t>({0, 1, random.pick(prices), max_price});
    }
  }
}

TEST_CASE("Two threads find the optimum", "[threads]") {
  require_optima({.method = GENERATE(Method::automatic, Method::bp, Method::cp), .threads = 2});
}

TEST_CASE("Threads share a tree and its proof", "[threads]") {
  // Mycielski's graph of 23 vertices needs five colours, and its LP allows four.
  Instance graph{.items = {{}, {}}, .stock = {{}}, .conflicts = {{0, 1}}};
  for (int round = 0; round < 3; ++round) {
    const std::size_t n = graph.items.size();
    for (const auto& [a, b] : std::vector(graph.conflicts))
      graph.conflicts.insert(graph.conflicts.end(), {{a, b + n}, {a + n, b}});
    for (std::size_t v = n; v < 2 * n; ++v) graph.conflicts.emplace_back(v, 2 * n);
    graph.items.resize(2 * n + 1);
  }
  const auto [solution, proof] =
      solve_with_proof(graph, {.method = GENERATE(Method::automatic, Method::bp), .threads = 3});
  CHECK(solution.lower_bound == 5);
  CHECK(proof.find("\npair ") != std::string::npos);
}

TEST_CASE("A second thread takes the side searches", "[threads]") {
  Random random(1);
  const Solution solution = solve_with_proof(cut_bins(random, 40, 3, 1), {.threads = 2}).first;
  CHECK(solution.objective == 40);
}

TEST_CASE("With no time there is still a packing and a bound", "[solve]") {
  const Method method = GENERATE(Method::automatic, Method::cp, Method::bp);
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
  CHECK_THROWS_AS(solve(instance, {.method = Method::bp, .bp = {.pricing = Pricing::cbc}}),
                  std::invalid_argument);
  instance.stock.push_back({{12}});
  CHECK_THROWS_AS(solve(instance, {.method = Method::mip,
                                   .mip = {MipFormulation::arcflow},
                                   .mip_solver = make_cbc_solver()}),
                  std::invalid_argument);
}

}  // namespace binflow::test
