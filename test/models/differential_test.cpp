// Every method on every variant, with numbers from the whole documented range.

#include <binflow/cbc.hpp>

#include <atomic>

#include "lib/solve/steps.hpp"
#include "test/support/proving.hpp"
#include "test/support/random.hpp"
#include "test/support/variant_optimum.hpp"

namespace binflow::test {
namespace {

/// Often a simple fraction of the capacity, give or take 1, where fitting is decided by a hair.
Size random_size(Random& random, Size capacity) {
  if (random.one_in(8)) return random.one_in(2) ? 0 : random.of_any_magnitude(capacity);
  if (random.one_in(2)) return random.between(capacity / 6, capacity / 2 + capacity / 8);
  return std::clamp<Size>(capacity / 12 * random.between(2, 7) + random.between(-1, 1), 0,
                          capacity);
}

std::int64_t random_cost(Random& random, const Instance& instance, std::int64_t most) {
  if (random.one_in(12)) return 0;
  if (instance.stock.empty() || random.one_in(4)) return random.of_any_magnitude(most);
  const std::int64_t near = instance.stock[0].cost;
  const std::int64_t cost = random.one_in(2) ? near / random.between(1, 2) + random.between(-2, 2)
                                             : random.between(near / 2, near + near / 2);
  return std::clamp<std::int64_t>(cost, 0, most);
}

/// Its costs leave room for multiplying the demands by `factor`.
Instance random_instance(Random& random, int stock_types, Count factor) {
  std::vector<Size> capacity(random.pick<int>({0, 1, 1, 1, 1, 2, 3}));
  for (Size& room : capacity) room = random.of_any_magnitude(max_size);
  Instance instance{.binary = random.one_in(6)};
  if (capacity.size() == 1 && random.one_in(3))
    instance.kerf = random.of_any_magnitude(std::min(capacity[0] / 4, max_size - capacity[0]));
  const int pieces = random.between(3, 8);
  for (int left = pieces; left > 0; left -= static_cast<int>(instance.items.back().demand)) {
    Item item{{}, std::min(left, random.pick<int>({0, 1, 1, 1, 1, 2, 3}))};
    for (const Size room : capacity) item.size.push_back(random_size(random, room));
    instance.items.push_back(item);
  }
  while (std::ssize(instance.stock) < stock_types) {
    StockType type{capacity, random_cost(random, instance, max_total_demand / factor / pieces)};
    for (Size& room : type.capacity) room -= instance.stock.empty() ? 0 : random_size(random, room);
    if (random.one_in(4)) type.quantity = random.below(5);
    instance.stock.push_back(type);
  }
  for (int pairs = capacity.empty() || random.one_in(3) ? random.below(8) : 0; pairs > 0; --pairs) {
    instance.conflicts.emplace_back(random.below(instance.items.size()),
                                    random.below(instance.items.size()));
  }
  if (random.one_in(5))
    instance.max_items = random.one_in(4) ? max_total_demand : random.between(1, 4);
  return instance;
}

SolveOptions random_options(Random& random, Method method) {
  static const auto cbc = make_cbc_solver();
  SolveOptions options{.method = method, .seed = random.between(0U, 3U), .mip_solver = cbc};
  options.cp.branching = static_cast<Branching>(random.below(2));
  options.bp = {static_cast<BranchingScheme>(random.below(2)),
                random.one_in(20) ? Pricing::cbc : Pricing::dynamic_programming,
                random.one_in(2) ? RootHeuristic::none : RootHeuristic::best,
                static_cast<TreeHeuristic>(random.one_in(2) ? 0 : random.below(8)),
                static_cast<NodeQueue>(random.below(3))};
  return options;
}

/// Only cp and mip have limits on their numbers. These are the notes by which they say so.
bool has_met_stated_limit(Method method, const std::string& note) {
  static const std::vector<std::pair<Method, std::string>> limits{
      {Method::cp, "cp takes capacities up to"},
      {Method::cp, "cp takes total costs up to"},
      {Method::mip, "the model is too large: its largest cost is"},
      {Method::mip, "Cbc's was dropped: its floating point is not reliable"},
  };
  return std::ranges::any_of(limits, [&](const auto& limit) {
    return limit.first == method && note.find(limit.second) != std::string::npos;
  });
}

/// `reachable` is the cost of some packing.
void require_no_claim_against(const Solution& solution, Count reachable) {
  REQUIRE(solution.status != Status::infeasible);
  REQUIRE(solution.lower_bound <= reachable);
}

/// What a packing costs once brute force has repacked a few of its bins.
Count after_repacking(Random& random, Instance instance, const Solution& solution) {
  Packing kept = solution.packing;
  for (Item& item : instance.items) item.demand = 0;
  for (Count tries = 0, pieces = 0; tries < 6; ++tries) {
    PackedBin& bin = kept[random.below(kept.size())];
    Count more = 0;
    for (const PackedItem& entry : bin.items) more += entry.count;
    if (bin.count == 0 || pieces + more > 8) continue;
    pieces += more;
    --bin.count;
    for (const PackedItem& entry : bin.items) instance.items[entry.item].demand += entry.count;
  }
  for (const PackedBin& bin : kept) {
    if (auto& quantity = instance.stock[bin.stock].quantity) *quantity -= bin.count;
  }
  return objective_of(instance, kept) + BruteForce(instance).optimum().value();
}

}  // namespace

TEST_CASE("Every method agrees with brute force on numbers of any size", "[differential]") {
  for (int seed = 0; seed < seeds(1000); ++seed) {
    Random random(seed);
    const Instance instance = random_instance(random, random.pick<int>({1, 1, 2, 3, 4}), 1);
    const std::optional<Count> optimum = BruteForce(instance).optimum();
    for (const Method method : {Method::automatic, Method::bp, Method::cp, Method::mip}) {
      if (method == Method::mip && seed % 10 != 0) continue;
      const Solution solution = solve_with_proof(instance, random_options(random, method)).first;
      CAPTURE(seed, method, solution.note);
      if (optimum) require_no_claim_against(solution, *optimum);
      if (has_met_stated_limit(method, solution.note)) continue;
      REQUIRE(solution.status == (optimum ? Status::optimal : Status::infeasible));
      if (optimum) REQUIRE(solution.objective == *optimum);
    }
  }
}

TEST_CASE("A dive ends when all of its patterns are barred", "[differential]") {
  const Instance instance{.items = {{{1'486'319'841'527}},
                                    {{1'329'079'969'087}, 3},
                                    {{664'539'984'542}},
                                    {{969'571'484'361}},
                                    {{924'742}}},
                          .stock = {{{2'658'159'938'183}, 693'172'309'250},
                                    {{2'215'133'281'822}, 1'058'060'867'059},
                                    {{1'329'079'969'096}, 346'586'154'627, 3}}};
  const Solution solution = solve(instance);
  REQUIRE(solution.status == Status::optimal);
  REQUIRE(solution.objective == 2'079'516'927'750);
}

TEST_CASE("No method makes a wrong claim on large orders with several stock types",
          "[differential]") {
  int proved = 0;
  for (int seed = 0; seed < seeds(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Count factor = 1 + random.of_any_magnitude(max_total_demand / 8 - 1);
    Instance instance = random_instance(random, random.between(2, 4), factor);
    const std::optional<Count> of_one = BruteForce(instance).optimum();
    for (Item& item : instance.items)
      item.demand = random.between(item.demand * factor / 2, item.demand * factor);
    for (StockType& type : instance.stock) {
      if (type.quantity) *type.quantity *= factor;
    }
    std::vector<Solution> solutions;
    std::vector<Count> reachable;
    if (of_one) reachable.push_back(*of_one * factor);
    for (const Method method : {Method::automatic, Method::bp, Method::mip}) {
      if (method == Method::mip && seed % 10 != 0) continue;
      std::atomic<int> calls_left = method == Method::mip ? 200 : 5000;
      SolveOptions options = random_options(random, method);
      std::ostringstream proof;
      if (!why_no_proof(instance, options)) options.proof = &proof;
      const Solution& solution =
          solutions.emplace_back(solve_until(instance, options, [&] { return --calls_left < 0; }));
      if (options.proof != nullptr) require_confirmed(instance, solution, proof.str());
      if (!solution.packing.empty())
        reachable.push_back(after_repacking(random, instance, solution));
    }
    proved += solutions[0].status == Status::optimal || solutions[0].status == Status::infeasible;
    for (const Solution& solution : solutions) {
      for (const Count cost : reachable) require_no_claim_against(solution, cost);
    }
  }
  CHECK(2 * proved > seeds(100));
}

}  // namespace binflow::test
