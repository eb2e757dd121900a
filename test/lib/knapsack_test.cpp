#include "lib/knapsack/knapsack.hpp"

#include <bit>
#include <optional>
#include <set>

#include "lib/knapsack/colour_knapsack.hpp"
#include "lib/knapsack/conflict_knapsack.hpp"
#include "lib/knapsack/grid_knapsack.hpp"
#include "lib/knapsack/vector_knapsack.hpp"
#include "lib/support/bundles.hpp"
#include "lib/support/numbers.hpp"
#include "test/support/catch.hpp"
#include "test/support/random.hpp"

namespace binflow::test {
namespace {

/// The best value by exact weight, from every choice of copies.
std::vector<std::optional<std::int64_t>> enumerate(const std::vector<KnapsackItem>& items,
                                                   int capacity) {
  std::vector<std::pair<int, std::int64_t>> contents{{0, 0}};
  for (const KnapsackItem& item : items) {
    for (auto [weight, value] : std::vector(contents)) {
      for (int copy = 0; copy < item.copies && (weight += item.weight) <= capacity; ++copy) {
        contents.emplace_back(weight, value += item.price);
      }
    }
  }
  std::vector<std::optional<std::int64_t>> best(capacity + 1);
  for (const auto& [weight, value] : contents) best[weight] = std::max(best[weight], {value});
  return best;
}

template <class Table>
void require_table(const Table& table, const std::vector<KnapsackItem>& items,
                   std::vector<std::optional<std::int64_t>> best, Fill fill) {
  for (int w = 0; w < length(best); ++w) {
    if (fill == Fill::at_most && w > 0) best[w] = std::max(best[w], best[w - 1]);
    REQUIRE(is_reached(table.values()[w]) == best[w].has_value());
    if (!best[w]) continue;
    REQUIRE(table.values()[w] == *best[w]);
    std::int64_t value = 0;
    Size weight = 0;
    for (const auto& [group, copies] : table.best_pattern(w)) {
      REQUIRE(copies <= items[group].copies);
      value += copies * items[group].price;
      weight += copies * items[group].weight;
    }
    REQUIRE(value == *best[w]);
    REQUIRE((fill == Fill::exactly ? weight == w : weight <= w));
  }
}

/// A pricing problem with a random mix of rules, and its meaning.
struct RandomPricing {
  RandomPricing(Random& random, bool has_shape) {
    const Size capacity = random.pick<Size>({0, 20, 20, 300, max_size});
    problem = {.groups = random.between(2, 7), .loads = {{0, capacity}}};
    problem.rooms.assign(random.one_in(2) ? 0 : random.below(4), 30);
    conflicts.resize(problem.groups);
    for (int g = 0; g < problem.groups; ++g) {
      const Size size = random.between<Size>(0, capacity / random.between(1, 4));
      problem.items.push_back({g, size, copies_that_fit(size, capacity, random.between(1, 3)),
                               random.between(-300, 1000) * random.below(3)});
      for (std::size_t r = 0; r < problem.rooms.size(); ++r)
        problem.sizes.push_back(random.below(11));
      colours.push_back(random.pick<std::vector<int>>({{}, {0}, {1}, {2}, {3}, {1, 3}}));
      if (g == 0 || random.one_in(2)) continue;
      conflicts[g].push_back(random.below(g));
      conflicts[conflicts[g][0]].push_back(g);
    }
    problem.conflicts = conflicts;
    if (random.one_in(2)) problem.colours = colours;
    problem.held_colours = std::span(held).first(random.below(2));
    problem.spare_colours = random.below(3);
    if (!has_shape || capacity == 0) return;
    if (random.one_in(2))
      problem.loads[0].low = capacity - capacity / random.pick<int>({3, 20, 400});
    if (random.one_in(2) && problem.loads[0].low > 0)
      problem.loads = {{0, capacity / 2, random.below(300)},
                       {problem.loads[0].low, capacity, random.below(300)}};
    if (random.one_in(3)) problem.needs.assign(problem.rooms.size(), random.below(12));
  }

  /// All but the empty one.
  [[nodiscard]] std::vector<Pattern> all_patterns() const {
    std::vector<Pattern> patterns{{}};
    for (const PricedItem& item : problem.items) {
      for (Pattern pattern : std::vector(patterns)) {
        for (Count copy = 0; copy < item.copies; ++copy) {
          add_copies(pattern, item.group, 1);
          patterns.push_back(pattern);
        }
      }
    }
    return {patterns.begin() + 1, patterns.end()};
  }

  [[nodiscard]] std::optional<std::int64_t> value_of(const Pattern& pattern) const {
    Size weight = 0;
    std::int64_t value = 0;
    std::vector<Size> loads(problem.rooms.size());
    std::set<int> added;
    for (const auto& [group, copies] : pattern) {
      if (copies > problem.items[group].copies) return std::nullopt;
      weight += copies * problem.items[group].size;
      value += copies * problem.items[group].price;
      for (int r = 0; r < length(loads); ++r) loads[r] += copies * problem.sizes_of(group)[r];
      for (const int opponent : conflicts[group]) {
        if (copies_in(pattern, opponent) > 0) return std::nullopt;
      }
      added.insert(colours[group].begin(), colours[group].end());
    }
    for (const int colour : problem.held_colours) added.erase(colour);
    if (!problem.colours.empty() && length(added) > problem.spare_colours) return std::nullopt;
    for (int r = 0; r < length(loads); ++r) {
      if (loads[r] > problem.rooms[r] || (!problem.needs.empty() && loads[r] < problem.needs[r]))
        return std::nullopt;
    }
    for (const auto& [low, high, charge] : problem.loads) {
      if (low <= weight && weight <= high) return value - charge;
    }
    return std::nullopt;
  }

  std::vector<std::vector<int>> conflicts;
  std::vector<std::vector<int>> colours;
  std::vector<int> held{1};
  PricingProblem problem;
};

}  // namespace

TEST_CASE("Every knapsack kernel agrees with enumeration", "[lib]") {
  const Fill fill = GENERATE(Fill::at_most, Fill::exactly);
  for (const KnapsackKernel kernel : supported_kernels()) {
    Knapsack table(kernel);
    for (int seed = 0; seed < seeds(300); ++seed) {
      CAPTURE(seed);
      Random random(seed);
      const int capacity = random.below(70);
      const std::int64_t scale = random.one_in(2) ? 9 : max_knapsack_value / 40;
      std::vector<KnapsackItem> items(random.below(7));
      for (int g = 0; KnapsackItem & item : items) {
        item = {g++, random.below(31), random.below(6), random.between(-scale, scale)};
      }
      table.solve(items, capacity, fill);
      require_table(table, items, enumerate(items, capacity), fill);
    }
  }
}

TEST_CASE("The searching knapsacks agree with enumeration, on any grid", "[lib]") {
  constexpr int vectors = 0;
  constexpr int all_resources = -1;
  const int cells = GENERATE(-1, 0, 1, 100, 5000);
  ConflictKnapsack by_load(std::max(cells, 1));
  VectorKnapsack by_vectors;
  GridKnapsack by_grid;
  ExactKnapsack& knapsack = cells > 0          ? static_cast<ExactKnapsack&>(by_load)
                            : cells == vectors ? static_cast<ExactKnapsack&>(by_vectors)
                                               : by_grid;
  int solved = 0;
  for (int seed = 0; seed < seeds(3000); ++seed) {
    CAPTURE(cells, seed);
    Random random(seed);
    const RandomPricing pricing(random, cells != vectors);
    if (cells == all_resources && !by_grid.plan(pricing.problem)) continue;
    ++solved;
    const std::int64_t threshold = random.between(cells == vectors ? 0 : -500, 2000);
    std::int64_t best = threshold;
    for (const Pattern& pattern : pricing.all_patterns())
      best = std::max(best, pricing.value_of(pattern).value_or(best));

    Budget budget;
    const ExactKnapsack::Result result = knapsack.maximise(pricing.problem, threshold, budget);
    REQUIRE(result.bound == best);
    REQUIRE((result.pattern ? pricing.value_of(*result.pattern) : threshold) == best);
    if (!result.pattern) continue;
    knapsack.diversify(10,
                       [&](const Pattern& more) { REQUIRE(pricing.value_of(more) > threshold); });
  }
  CHECK(solved > seeds(3000) / 2);
}

TEST_CASE("Sets of equal items apart cost the table over all resources no search", "[lib]") {
  constexpr int items = 300;
  std::vector<std::vector<int>> conflicts(items);
  PricingProblem problem{.groups = items, .loads = {{0, 64'000}}, .rooms = {192, 12}};
  for (int g = 0; g < items; ++g) {
    problem.items.push_back({g, 4000, 1, g < 3 ? 101 : 100});
    problem.sizes.insert(problem.sizes.end(), {8, 1});
    for (int other = g / 3 * 3; other < g / 3 * 3 + 3; ++other) {
      if (other != g) conflicts[g].push_back(other);
    }
  }
  problem.conflicts = conflicts;
  GridKnapsack knapsack;
  REQUIRE(knapsack.plan(problem));
  Budget budget;
  CHECK(knapsack.maximise(problem, 0, budget).bound == 12 * 100 + 1);
  CHECK(budget.work() < 1'000'000);
}

TEST_CASE("The colour table agrees with enumeration", "[lib]") {
  const Fill fill = GENERATE(Fill::at_most, Fill::exactly);
  ColourKnapsack table;
  int solved = 0;
  for (int seed = 0; seed < seeds(500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int capacity = random.below(40);
    const int most = random.below(3);
    std::vector<KnapsackItem> items(random.between(3, 7));
    for (int g = 0; KnapsackItem & item : items)
      item = {g++, random.below(15), random.below(4), random.between(-5, 20),
              random.between(-1, 3)};
    if (std::vector reordered = items; !table.solve(reordered, most, capacity, fill)) continue;
    ++solved;
    std::vector<std::optional<std::int64_t>> best(capacity + 1);
    for (unsigned colours = 0; colours < 16; ++colours) {
      std::vector<KnapsackItem> allowed = items;
      std::erase_if(allowed,
                    [&](auto i) { return i.colour >= 0 && (colours >> i.colour & 1) == 0; });
      const auto some = enumerate(
          std::popcount(colours) <= most ? allowed : std::vector<KnapsackItem>{}, capacity);
      for (int w = 0; w <= capacity; ++w) best[w] = std::max(best[w], some[w]);
    }
    require_table(table, items, best, fill);
  }
  CHECK(solved > 0);
}

TEST_CASE("A path through very many small items needs no deep stack", "[huge]") {
  constexpr int items = 150'000;
  PricingProblem problem{.groups = items, .loads = {{0, 0}}};
  for (int g = 0; g < items; ++g) problem.items.push_back({g, 0, 1, 1});
  ConflictKnapsack knapsack;
  Budget budget;
  const auto result = knapsack.maximise(problem, items - 1, budget);
  CHECK(result.bound == items);
}

}  // namespace binflow::test
