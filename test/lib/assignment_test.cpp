// The parts of the search over assignments that small Models hardly reach: large and rounded
// tables, both sources of prices, dives, neighbourhoods and balancing.

#include "lib/assignment/tree.hpp"
#include "lib/solver/solver.hpp"
#include "test/support/catch.hpp"
#include "test/support/random_model.hpp"

namespace binflow::test {
namespace {

using assignment::no_value;

/// Returns the most that a bin collects with a load in the range, or `no_value`. It gets a piece of
/// the candidate `in`, and none of the candidate `out`.
std::int64_t best_within(const std::vector<assignment::Candidate>& candidates,
                         assignment::Range load, int in, int out) {
  std::vector<std::int64_t> best(load.high + 1, no_value);
  best[in < 0 ? 0 : *candidates[in].size] = in < 0 ? 0 : candidates[in].worth;
  for (int c = 0; c < length(candidates); ++c) {
    const auto& [group, copies, size, clique, worth] = candidates[c];
    for (Count copy = c == in ? 1 : 0; copy < copies && c != out; ++copy) {
      for (Size sum = load.high; sum >= *size; --sum) {
        if (best[sum - *size] != no_value)
          best[sum] = std::max(best[sum], best[sum - *size] + worth);
      }
    }
  }
  return *std::max_element(best.begin() + load.low, best.end());
}

/// Each item has a size and a cost in each bin, and the bins have little room to spare.
Model tight_assignment(Random& random, int items, int bins) {
  Model model{.demand = std::vector<Count>(items, 1),
              .supply = std::vector<std::optional<Count>>(bins, 1)};
  Resource& resource = model.resources.emplace_back();
  ItemCost cost;
  for (int item = 0; item < items; ++item) {
    std::vector<Size>& sizes = resource.size_by_type.emplace_back(bins);
    std::ranges::generate(sizes, [&] { return random.between(5, 25); });
    resource.size.push_back(std::ranges::min(sizes));
    std::ranges::transform(sizes, std::back_inserter(cost.price.emplace_back()),
                           [&](Size size) { return 40 - size + random.between(-9, 9); });
  }
  resource.capacity.assign(bins, 13 * items / bins);
  model.objective.terms = {cost};
  return model;
}

/// Returns the best objective that one tree finds from the root.
Count best_of_tree(const Model& model, assignment::Source source, assignment::Tree::Depth depth) {
  const assignment::FlatModel flat(model);
  Incumbent best(model, {});
  assignment::Tree tree(flat, source,
                        {[&](const Packing& packing) { best.offer(flat.restore(packing)); },
                         [&] { return best.upper() - 1; }});
  Budget budget;
  const Count bound = tree.bound_root(budget);
  budget.allow(2'000'000'000);
  const bool is_exhausted =
      tree.search(assignment::Node(tree.model()), infinite_cost, budget, depth);
  REQUIRE(is_exhausted == (depth == assignment::Tree::Depth::full));
  REQUIRE(bound <= best.upper());
  return best.upper();
}

Solution solved_within(Model model, std::int64_t work, Techniques techniques = all_techniques()) {
  Solver solver(std::move(model), {}, std::move(techniques));
  Budget budget;
  budget.allow(work);
  solver.finish(budget);
  return solver.solution();
}

Model list_of_numbers(Random& random, int count, Size largest) {
  Model model{.demand = std::vector<Count>(count, 1), .resources = {{{}, {max_size}}}};
  for (int item = 0; item < count; ++item)
    model.resources[0].size.push_back(random.between<Size>(1, largest));
  return model;
}

}  // namespace

TEST_CASE("A bin's table is exact if it has the cells, and never too low", "[lib]") {
  int fluids = 0;
  for (int seed = 0; seed < seeds(150); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Size top = random.between(300, 1500);
    const assignment::Range load{random.one_in(3) ? random.between<Size>(1, top) : 0, top};
    const std::int64_t dearest = 10 + random.of_any_magnitude(assignment::value_range / 200);
    std::vector<Size> sizes(random.between(1, 60));
    assignment::BinTable table;
    for (Size& size : sizes) {
      size = random.one_in(20) ? 0 : random.between<Size>(1, 100);
      table.candidates.push_back({length(table.candidates), random.pick<Count>({1, 1, 3}), &size,
                                  -1, random.between(-dearest / 4, dearest)});
    }
    const bool is_exact = random.one_in(2);
    table.plan(std::array{assignment::Axis{0, load.low, top}},
               is_exact ? top + 1 : random.between(4, 300),
               random.one_in(3) ? std::nullopt : std::optional(load));
    const auto require_bound = [&](std::int64_t value, int in, int out) {
      const std::int64_t best = best_within(table.candidates, load, in, out);
      REQUIRE((is_exact ? value == best : value >= best));
    };
    assignment::TableMemory memory;
    assignment::Contents contents;
    std::vector<assignment::Forced> forced;
    Budget budget;
    const std::int64_t value = table.maximise(memory, contents, budget);
    require_bound(value, -1, -1);
    REQUIRE(table.force_each(memory, forced, budget) == value);
    const int some = random.below(sizes.size());
    require_bound(forced[some].in, some, -1);
    if (table.candidates[some].copies == 1) require_bound(forced[some].out, -1, some);
    std::int64_t worth = 0;
    for (const auto& [group, copies] : contents) worth += copies * table.candidates[group].worth;
    if (is_exact && value != no_value) REQUIRE(worth == value);
    fluids += table.rate().size > 0 ? 1 : 0;
  }
  CHECK(fluids >= seeds(150) / 15);
}

TEST_CASE("Subgradient steps lead to the optimum of any Model", "[differential]") {
  for (int seed = 0; seed < seeds(600); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Model model = ModelMaker(random).make();
    model.together.clear();
    if (model.pieces() == 0 || model.types() == 0 || model.has_misfit()) continue;
    const auto packings = ModelBruteForce(model).packings();
    REQUIRE(best_of_tree(model, assignment::Source::subgradient, assignment::Tree::Depth::full) ==
            (packings.empty() ? infinite_cost : packings[0].first));
  }
}

TEST_CASE("Both sources of prices prove the same optimum, and a dive comes near it", "[lib]") {
  using assignment::Source;
  using Depth = assignment::Tree::Depth;
  for (int seed = 0; seed < seeds(3); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model model = tight_assignment(random, 28, 4);
    const Solution solution = solved_within(model, Budget::unlimited);
    REQUIRE(solution.status == Status::optimal);
    REQUIRE(assignment::source_for(assignment::FlatModel(model)) == Source::subgradient);
    CHECK(best_of_tree(model, Source::columns, Depth::full) == solution.objective);
    for (const Source source : {Source::subgradient, Source::columns})
      CHECK(best_of_tree(model, source, Depth::dive) <= solution.objective * 105 / 100);
  }
}

TEST_CASE("Prices refute an assignment that does not fit, whatever it costs", "[lib]") {
  Random random(1);
  Model model = tight_assignment(random, 60, 5);
  Resource& resource = model.resources[0];
  // The pieces would fit at their least sizes, if those were spread evenly over the bins.
  resource.capacity.assign(5, std::reduce(resource.size.begin(), resource.size.end()) / 16 + 1);
  resource.capacity[0] *= 12;
  CHECK(solved_within(model, 200'000'000).status == Status::infeasible);
}

TEST_CASE("A run that is stopped early has a packing near its bound", "[lib]") {
  Random random(1);
  const Solution solution = solved_within(tight_assignment(random, 400, 10), 400'000'000);
  REQUIRE(solution.objective > 0);
  CHECK(solution.objective <= solution.lower_bound * 102 / 100);
}

TEST_CASE("Many numbers are split evenly, or made to cover the most bins, without a search",
          "[lib]") {
  for (int seed = 0; seed < seeds(10); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Model model = list_of_numbers(random, 3000, 1000 + random.of_any_magnitude(max_size / 4000));
    const std::vector<Size> sizes = model.resources[0].size;
    const Size total = std::reduce(sizes.begin(), sizes.end());
    const Count bins = random.between(2, 100);
    model.supply = {bins};
    model.objective.terms = {LargestLoad{}, LeastLoad{}};
    const Solution even = solved_within(model, 20'000'000, {by_balancing});
    REQUIRE(bin_count(even.packing) == bins);
    CHECK(even.objective <= 1 + total / bins / 10'000);
    model.supply = {std::nullopt};
    model.optional.assign(sizes.size(), true);
    model.least_load_in_use = {total / bins - total / bins / 1000};
    model.objective.terms = {UseCost{{-1}}};
    CHECK(solved_within(model, 50'000'000, {by_balancing}).objective == -bins);
  }
}

TEST_CASE("Precedences among very many pieces lay out no bins", "[lib]") {
  const Model model{.demand = {1, 1, 2'000'000'000},
                    .supply = {std::nullopt},
                    .resources = {{{7, 6, 4}, {20}}},
                    .before = {{0, 1}}};
  CHECK_FALSE(assignment::FlatModel::suits(model, tuning::moves_entries));
}

}  // namespace binflow::test
