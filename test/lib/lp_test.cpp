#include <cmath>
#include <limits>

#include "lib/relaxation/gap_filter.hpp"
#include "lib/relaxation/relaxation_lp.hpp"
#include "test/support/catch.hpp"
#include "test/support/random.hpp"

namespace binflow::test {
namespace {

/// A reduced problem with little to spare, and one of its solutions.
struct Planted {
  Problem problem;
  FractionalPacking solution;
  std::int64_t cost = 0;
};

void plant_class(Random& random, Planted& planted) {
  Problem& problem = planted.problem;
  const int k = length(problem.classes);
  BinClass bin_class{.key = random.between<std::uint64_t>(0, 5),
                     .bins = random.between(1, 2),
                     .loads = {},
                     .admits = {}};
  for (int g = 0; g < length(problem.groups); ++g) bin_class.admits.push_back(random.below(4) > 0);
  std::vector<int> loads;
  for (int bin = 0; bin < bin_class.bins; ++bin) {
    Pattern pattern;
    for (int tries = random.below(5); tries > 0; --tries) {
      const int g = random.below(problem.groups.size());
      if (bin_class.admits[g] == 0) continue;
      add_copies(pattern, g, 1);
      ++problem.groups[g].demand;
    }
    loads.push_back(static_cast<int>(problem.weight_of(pattern)));
    planted.solution.push_back({k, pattern, 1});
  }
  const int room = *std::max_element(loads.begin(), loads.end()) + random.below(2);
  for (int load = 0; load <= room; ++load) {
    const auto uses = std::count(loads.begin(), loads.end(), load);
    if (uses == 0 && random.one_in(3)) continue;
    bin_class.loads.push_back({load, load, problem.cost ? random.below(9) : 0});
    planted.cost += uses * bin_class.loads.back().cost;
  }
  problem.classes.push_back(bin_class);
}

Planted plant(Random& random, const std::vector<SizeGroup>& groups) {
  Planted planted;
  planted.problem.groups = groups;
  planted.problem.fill = random.one_in(2) ? Fill::exactly : Fill::at_most;
  if (random.one_in(2)) planted.problem.cost.emplace();
  for (int classes = random.between(1, 4); classes > 0; --classes) plant_class(random, planted);
  if (planted.problem.cost) planted.problem.cost->at_most = planted.cost;
  return planted;
}

std::vector<SizeGroup> random_groups(Random& random) {
  std::vector<SizeGroup> groups;
  for (Size size = 15; size > 0; size -= random.below(5)) groups.push_back({size, 0});
  return groups;
}

/// Returns the number of deductions that were checked.
std::size_t require_survival(const Planted& planted, Certificate& certificate) {
  REQUIRE_FALSE(certificate.refutes());
  REQUIRE(certificate.cost_bound() <= planted.cost);
  std::size_t checked = 0;
  GapFilter filter;
  Budget budget;
  for (const PatternUse& use : planted.solution) {
    const ClassDeductions& deduced = filter.deduce(certificate, use.bin_class, budget);
    for (const int g : deduced.barred) REQUIRE(copies_in(use.pattern, g) == 0);
    for (const int g : deduced.required) {
      REQUIRE(copies_in(use.pattern, g) == planted.problem.groups[g].demand);
    }
    const BinClass remaining{.loads = deduced.loads, .admits = {}};
    REQUIRE(remaining.span_for(planted.problem.weight_of(use.pattern), Fill::exactly) != nullptr);
    checked += deduced.barred.size() + deduced.required.size();
  }
  return checked;
}

std::int64_t corrupted(Random& random, std::int64_t price) {
  using Limits = std::numeric_limits<std::int64_t>;
  return random.pick<std::int64_t>({0, -price, price / 2, price + random.between(-3, 3),
                                    Limits::min(), Limits::max(), random.between(-20, 20)});
}

}  // namespace

TEST_CASE("No prices remove a solution, be they the LP's, corrupted or random", "[lib]") {
  const Relaxation kind = GENERATE(Relaxation::paths, Relaxation::arcflow, Relaxation::dpflow);
  std::size_t checked = 0;
  for (int seed = 0; seed < seeds(100); ++seed) {
    CAPTURE(kind, seed);
    Random random(seed);
    const std::vector<SizeGroup> groups = random_groups(random);
    std::vector<SizeGroup> envelope = groups;
    for (SizeGroup& group : envelope) group.demand = 4;
    // One LP meets unrelated problems, so its basis is as stale as can be.
    Budget budget;
    const auto lp = make_relaxation(kind, LayerOrder::decreasing, envelope, 61, budget);
    Certificate certificate(Purpose::filtering);
    for (int node = 0; node < 6; ++node) {
      const Planted planted = plant(random, groups);
      REQUIRE(lp->solve(planted.problem, {}, certificate, budget).outcome == LpOutcome::settled);
      checked += require_survival(planted, certificate);
      const Prices good = certificate.prices();
      for (const int rarity : {1, 1, 3, 3, 8, 8}) {
        Prices prices = good;
        for (std::int64_t& price : prices.item) {
          if (random.one_in(rarity)) price = corrupted(random, price);
        }
        if (random.one_in(rarity)) prices.cost_weight = corrupted(random, prices.cost_weight);
        certificate.evaluate(planted.problem, prices, budget);
        checked += require_survival(planted, certificate);
      }
    }
  }
  CHECK(checked > 0);
}

TEST_CASE("A graph's LP has the same optimum over its paths as over its arcs", "[lib]") {
  const Relaxation kind = GENERATE(Relaxation::arcflow, Relaxation::dpflow);
  int above_zero = 0;
  for (int seed = 0; seed < seeds(100); ++seed) {
    CAPTURE(kind, seed);
    Random random(seed);
    std::vector<SizeGroup> groups = random_groups(random);
    if (kind == Relaxation::dpflow) groups.resize(4);  // Its arcs are slow to solve.
    std::vector<SizeGroup> envelope = groups;
    for (SizeGroup& group : envelope) group.demand = 4;
    Budget budget;
    const auto order = static_cast<LayerOrder>(seed % 2);
    const FlowGraph graph = relaxation_graph(kind, order, envelope, 61, budget).value();
    const auto by_arcs = make_flow_lp(length(groups), graph);
    const auto by_paths = make_path_lp(graph);
    Certificate certificate(Purpose::filtering);
    for (int node = 0; node < 6; ++node) {
      const Problem problem = plant(random, groups).problem;
      for (RelaxationLp* const lp : {by_arcs.get(), by_paths.get()}) {
        REQUIRE(lp->solve(problem, {}, certificate, budget, {.to_optimum = true}).outcome ==
                LpOutcome::settled);
      }
      const double optimum = by_arcs->master().objective();
      REQUIRE(std::abs(by_paths->master().objective() - optimum) < 1e-6);
      above_zero += optimum > 0.1 ? 1 : 0;
    }
  }
  CHECK(above_zero > 0);
}

TEST_CASE("Very many tiny pieces on a coarse grid leave the sums in range", "[lib]") {
  // The knapsack's grid rounds most of these sizes to 0, so that its table takes them all.
  Problem problem = root_problem({1'000'000, {{600'000, 1}}}, 4000);
  problem.groups.resize(4000, {1, 1'000'000});
  problem.classes[0].admits.resize(4000, 1);
  Certificate certificate(Purpose::bounds);
  Budget budget;
  budget.allow(100'000'000);
  Prices prices{.item = std::vector(4000, max_knapsack_value / 1'000'000), .threshold = {0}};
  certificate.evaluate(problem, prices, budget);
  CHECK_FALSE(certificate.refutes());
  CHECK(certificate.pricer().result(0).value >= 1'000'000 * certificate.prices().item[1]);
  CHECK(certificate.prices().item[1] > 0);
}

TEST_CASE("Prices that are not numbers become 0", "[lib]") {
  using Limits = std::numeric_limits<double>;
  const Problem problem = root_problem({10, {{6, 1}, {5, 1}, {4, 1}}}, 2);
  const Prices prices = round_prices(problem, problem.most_copies(),
                                     {{Limits::quiet_NaN(), Limits::infinity(), 1e300}});
  CHECK((prices.item[0] == 0 && prices.item[1] == 0 && prices.item[2] > 0));
}

TEST_CASE("A certificate refutes, bars, requires and raises loads", "[lib]") {
  Certificate certificate(Purpose::filtering);
  Budget budget;
  const Problem too_few = root_problem({11, {{7, 2}, {5, 3}}}, 3);
  certificate.evaluate(too_few, Prices{{2, 1}}, budget);
  CHECK(certificate.refutes());

  // Sizes 5, 4, 3 and 2 fill rooms of 8 and 6 in one way only.
  const Problem tight{{{5, 1}, {4, 1}, {3, 1}, {2, 1}},
                      {{0, 1, {{0, 8}}, {1, 1, 1, 1}}, {1, 1, {{0, 6}}, {1, 1, 1, 1}}},
                      Fill::at_most,
                      {}};
  certificate.evaluate(tight, Prices{{5, 4, 3, 2}}, budget);
  GapFilter filter;
  const ClassDeductions& deduced = filter.deduce(certificate, 1, budget);
  CHECK(deduced.barred == std::vector{0});
  CHECK(deduced.required == std::vector{3, 1});
  CHECK(deduced.loads == std::vector<LoadSpan>{{6, 6}});
}

TEST_CASE("A plan follows an item into its bin, and is repaired or given up", "[lib]") {
  const FractionalPacking fractional{{0, {{0, 1}, {1, 1}}, 2}};
  const std::vector<ClassMove> moves{{0, 1, 1, {{0, 1}}}, {0, 0, 1, {}}};
  Problem problem{
      {{6, 1}, {4, 2}}, {{0, 1, {{0, 10}}, {1, 1}}, {1, 1, {{0, 4}}, {0, 1}}}, Fill::at_most, {}};
  Budget budget;
  FractionalPacking carried = carry_over(fractional, moves);
  REQUIRE(carried.size() == 2);
  CHECK((carried[0].bin_class == 1 && carried[0].pattern == Pattern{{1, 1}}));
  CHECK(repair(problem, carried, budget));

  FractionalPacking empty;
  CHECK(repair(problem, empty, budget));
  problem.classes[1].admits[1] = 0;
  CHECK_FALSE(repair(problem, carried, budget));
}

}  // namespace binflow::test
