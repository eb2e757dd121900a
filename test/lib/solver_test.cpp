// The Solver on whole Models: against brute force, in turns, and with help from outside.

#include "lib/solver/solver.hpp"

#include "test/support/catch.hpp"
#include "test/support/random_model.hpp"

namespace binflow::test {
namespace {

Count optimum_of(const std::vector<std::pair<Count, Packing>>& packings) {
  return packings.empty() ? infinite_cost : packings[0].first;
}

void require_true_claims(const Model& model, const Solver& solver, Count optimum) {
  const Solution solution = solver.solution();
  REQUIRE(solver.lower_bound() <= optimum);
  if (solver.objective() == infinite_cost) return;
  REQUIRE(solution.objective == solver.objective());
  REQUIRE(ModelBruteForce(model).judge(solution.packing) == solution.objective);
}

void require_solved(const Model& model, const Solver& solver, Count optimum) {
  require_true_claims(model, solver, optimum);
  REQUIRE(solver.is_finished());
  REQUIRE(solver.objective() == optimum);
  REQUIRE(solver.solution().status ==
          (optimum < infinite_cost ? Status::optimal : Status::infeasible));
}

/// Returns the number of runs.
int run_in_turns(Solver& solver, Random& random, std::int64_t longest_turn) {
  int runs = 0;
  for (Budget budget; !solver.is_finished(); ++runs) {
    budget.allow(1 + random.of_any_magnitude(longest_turn));
    solver.run(budget);
  }
  return runs;
}

/// Bins of 1,000 that are cut into triples, so that greedy packings are too large.
Model triples(Random& random, int bins) {
  std::vector<Size> sizes;
  for (int bin = 0; bin < bins; ++bin) {
    const Size first = random.between(380, 490);
    const Size second = random.between<Size>(250, (1000 - first) / 2);
    sizes.insert(sizes.end(), {first, second, 1000 - first - second});
  }
  return model_of(make_instance(1000, sizes));
}

}  // namespace

TEST_CASE("The Solver agrees with brute force on any Model", "[differential]") {
  int feasible = 0;
  for (int seed = 0; seed < seeds(2500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = ModelMaker(random).make();
    const Count optimum = optimum_of(ModelBruteForce(model).packings());
    feasible += optimum < infinite_cost ? 1 : 0;
    Solver solver(model, {.method = random.one_in(4) ? Method::bp : Method::automatic});
    Budget budget;
    solver.finish(budget);
    require_solved(model, solver, optimum);
  }
  CHECK(3 * feasible > seeds(2500));
}

TEST_CASE("No technique claims too much when it works alone", "[differential]") {
  for (int seed = 0; seed < seeds(2500); ++seed) {
    Random random(seed);
    const Model model = ModelMaker(random).make();
    const Count optimum = optimum_of(ModelBruteForce(model).packings());
    for (const Techniques& techniques :
         {Techniques{by_patterns, by_windows}, Techniques{by_stations, by_windows},
          Techniques{by_balancing, by_moves}, Techniques{by_assignment}}) {
      CAPTURE(seed, techniques.size(), techniques[0] == by_patterns);
      Solver solver(model, {}, techniques);
      Budget budget;
      // Local search cannot tell when it is done.
      if (techniques[0] == by_balancing) budget.allow(300'000);
      solver.finish(budget);
      require_true_claims(model, solver, optimum);
      if (techniques[0] == by_assignment) require_solved(model, solver, optimum);
    }
  }
}

TEST_CASE("A Solver that is stopped at random, and helped, reaches the optimum", "[differential]") {
  for (int seed = 0; seed < seeds(2500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = ModelMaker(random).make();
    const auto packings = ModelBruteForce(model).packings();
    const Count optimum = optimum_of(packings);
    Solver solver(model);
    while (!solver.is_finished()) {
      int calls_left = random.between(2, 8);
      Budget budget([&] { return --calls_left < 0; });
      solver.run(budget);
      if (!packings.empty() && random.one_in(6)) {
        const auto [objective, packing] = random.pick(packings);
        const bool is_better = objective < solver.objective();
        REQUIRE(solver.offer(packing) == is_better);
      }
      if (random.one_in(8)) solver.raise_lower_bound(optimum - random.of_any_magnitude(100));
      require_true_claims(model, solver, optimum);
    }
    require_solved(model, solver, optimum);
  }
}

TEST_CASE("A bin of weightless items may earn by one term, and be free by another", "[lib]") {
  Solver solver({.demand = {1, 1},
                 .supply = {2},
                 .resources = {{{3, 0}, {12}}},
                 .objective = {0, {UseCost{{9}, true}, UseCost{{-2}, false}}}});
  Budget budget;
  solver.finish(budget);
  CHECK(solver.objective() == 5);
  CHECK(solver.lower_bound() == 5);
}

TEST_CASE("Whole numbers of bins close an order whose stock all costs its length", "[lib]") {
  for (int seed = 0; seed < seeds(10); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance order{.stock = {{{6000}, 6000}}};
    for (int offcuts = 0; offcuts < 6; ++offcuts) {
      const Size length = random.between(1500, 5000);
      order.stock.push_back({{length}, length, 1});
    }
    for (int rows = 0; rows < 12; ++rows)
      order.items.push_back({{random.between(200, 1200)}, random.between(1, 8)});
    Solver solver(model_of(order));
    Budget budget;
    budget.allow(3'000'000'000);
    solver.finish(budget);
    REQUIRE(solver.solution().status == Status::optimal);
  }
}

TEST_CASE("A Solver refuses a packing that breaks a rule", "[lib]") {
  const Model model{
      .demand = {1, 1, 1}, .supply = {3}, .resources = {{{4, 4, 4}, {10}}}, .together = {{0, 2}}};
  Solver solver(model);
  CHECK_FALSE(solver.offer({{1, {{0}, {1}, {2}}}}));
  CHECK_FALSE(solver.offer({{1, {{0}, {2}}}}));
  CHECK_FALSE(solver.offer({{1, {{0}}}, {1, {{1}, {2}}}}));
  CHECK(solver.offer({{1, {{2}, {0}}}, {1, {{1}}}}));
}

TEST_CASE("A search in many turns visits the very nodes of a search in one", "[differential]") {
  int runs = 0;
  for (int seed = 0; seed < seeds(20); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = triples(random, 20);
    const SolveOptions options{.method = seed % 2 == 0 ? Method::automatic : Method::bp};
    Solver whole(model, options);
    Budget budget;
    whole.finish(budget);
    Solver in_turns(model, options);
    runs += run_in_turns(in_turns, random, 1'000'000);
    REQUIRE(in_turns.objective() == 20);
    REQUIRE(in_turns.solution().statistics.nodes == whole.solution().statistics.nodes);
    REQUIRE(in_turns.solution().statistics.propagation.lp_pivots ==
            whole.solution().statistics.propagation.lp_pivots);
  }
  CHECK(runs > 3 * seeds(20));
}

TEST_CASE("Several threads are stopped and resumed together, or dropped", "[threads]") {
  for (int seed = 0; seed < seeds(20); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Model model = triples(random, 20);
    if (seed % 2 == 1) {
      model.supply = {20};
      model.resources[0].capacity = {20'000};
      model.objective = {0, {LargestLoad{}}};
    }
    Solver solver(model, {.threads = 3});
    run_in_turns(solver, random, 1'000'000);
    REQUIRE(solver.objective() == (seed % 2 == 1 ? 1000 : 20));
    Solver dropped(model, {.threads = 3});
    Budget budget;
    budget.allow(random.of_any_magnitude(10'000'000));
    dropped.run(budget);
    REQUIRE(dropped.lower_bound() <= solver.objective());
  }
}

}  // namespace binflow::test
