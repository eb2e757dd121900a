// Dimensions, conflicts, limits on items, binary patterns, kerf and stock, in any combination.

#include <binflow/cbc.hpp>

#include "test/support/catch.hpp"
#include "test/support/random.hpp"
#include "test/support/variant_optimum.hpp"

namespace binflow::test {
namespace {

Instance random_variant(Random& random, bool has_stock) {
  const int dimensions = random.pick<int>({0, 1, 1, 1, 2, 3});
  const auto sizes = [&](Size low, Size high) {
    std::vector<Size> values(dimensions);
    for (Size& value : values)
      value = random.one_in(12) && low < 10 ? 0 : random.between(low, high);
    return values;
  };
  Instance instance{.binary = random.one_in(4), .kerf = dimensions == 1 ? random.below(2) : 0};
  for (int types = has_stock ? random.between(1, 3) : 1; types > 0; --types) {
    instance.stock.push_back({sizes(12, 24), random.below(12)});
    if (has_stock && random.one_in(2)) instance.stock.back().quantity = random.below(4);
  }
  for (int left = random.between(5, 8); left > 0;
       left -= static_cast<int>(instance.items.back().demand)) {
    instance.items.push_back(
        {sizes(3, 12), std::min(left, random.pick<int>({0, 1, 1, 1, 1, 2, 3}))});
  }
  for (int pairs = dimensions == 0 || random.one_in(2) ? random.below(10) : 0; pairs > 0; --pairs) {
    instance.conflicts.emplace_back(random.below(instance.items.size()),
                                    random.below(instance.items.size()));
  }
  if (random.one_in(4)) instance.max_items = random.between(2, 3);
  return instance;
}

void require_verdict(const Solution& solution, std::optional<Count> optimum) {
  CAPTURE(solution.note);
  REQUIRE(solution.status == (optimum ? Status::optimal : Status::infeasible));
  if (optimum) REQUIRE(solution.objective == *optimum);
}

}  // namespace

TEST_CASE("Every method agrees with brute force on every variant that it takes", "[variants]") {
  const auto cbc = make_cbc_solver();
  std::uint64_t nodes = 0;
  for (int seed = 0; seed < seeds(2000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool has_stock = seed % 2 == 0;
    const Instance instance = random_variant(random, has_stock);
    const std::optional<Count> optimum = BruteForce(instance).optimum();
    require_verdict(solve(instance), optimum);
    const BpOptions bp{static_cast<BranchingScheme>(random.below(2)),
                       random.one_in(8) ? Pricing::cbc : Pricing::dynamic_programming,
                       random.one_in(2) ? RootHeuristic::none : RootHeuristic::best,
                       static_cast<TreeHeuristic>(random.below(8)),
                       static_cast<NodeQueue>(random.below(3))};
    const Solution by_bp = solve(instance, {.method = Method::bp, .bp = bp, .mip_solver = cbc});
    require_verdict(by_bp, optimum);
    nodes += by_bp.statistics.nodes;
    require_verdict(solve(instance, {.method = Method::cp,
                                     .cp = {.branching = static_cast<Branching>(random.below(2))}}),
                    optimum);
    if (seed % 7 != 0) continue;
    const Solution by_mip =
        solve(instance, {.method = Method::mip,
                         .mip = {.conflicts = static_cast<ConflictModel>(random.below(3))},
                         .mip_solver = cbc});
    require_verdict(by_mip, optimum);
    if (optimum) REQUIRE(by_mip.statistics.model->solver_objective == optimum);
  }
  CHECK(nodes > 0);
}

TEST_CASE("A graph that needs more colours than its LP is searched", "[variants]") {
  // Mycielski's construction, twice from an edge: no triangle, and four colours.
  Instance graph{.items = std::vector<Item>(2), .stock = {{}}, .conflicts = {{0, 1}}};
  for (int round = 0; round < 2; ++round) {
    const std::size_t n = graph.items.size();
    for (const auto& [a, b] : std::vector(graph.conflicts))
      graph.conflicts.insert(graph.conflicts.end(), {{a, n + b}, {n + a, b}});
    for (std::size_t v = 0; v < n; ++v) graph.conflicts.emplace_back(n + v, 2 * n);
    graph.items.resize(2 * n + 1);
  }
  const SolveOptions options{
      .method = GENERATE(Method::automatic, Method::bp, Method::cp, Method::mip),
      .bp = {GENERATE(BranchingScheme::ryan_foster, BranchingScheme::generic)},
      .mip_solver = make_cbc_solver()};
  require_verdict(solve(graph, options), 4);
}

TEST_CASE("Variants with huge demands are never expanded", "[variants]") {
  const Instance instance{
      .items = {{{7}, 3'000'000'000}, {{3}, 3'000'000'001}, {{5}, 2'000'000'000}},
      .stock = {{{10}, 10}, {{3}, 4}},
      .max_items = 2};
  require_verdict(solve(instance), 40'000'000'004);
}

}  // namespace binflow::test
