#include "lib/knapsack/knapsack.hpp"

#include <optional>

#include "lib/knapsack/conflict_knapsack.hpp"
#include "lib/knapsack/vector_knapsack.hpp"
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

/// The value of a pattern, or -1 if the problem does not allow it.
std::int64_t value_of(const PricingProblem& problem, const Pattern& pattern) {
  Size room = problem.capacity;
  std::int64_t value = 0;
  for (const auto& [group, copies] : pattern) {
    if (copies > problem.items[group].copies) return -1;
    room -= copies * problem.items[group].size;
    value += copies * problem.items[group].price;
  }
  for (const auto& [a, b] : problem.conflicts) {
    if (copies_in(pattern, a) > 0 && copies_in(pattern, b) > 0) return -1;
  }
  for (std::size_t d = 0; d < problem.rooms.size(); ++d) {
    Size load = 0;
    for (const auto& [group, copies] : pattern)
      load += copies * problem.sizes[group * problem.rooms.size() + d];
    if (load > problem.rooms[d]) return -1;
  }
  return room >= 0 && room <= problem.max_waste ? value : -1;
}

PricingProblem random_pricing_problem(Random& random) {
  const Size capacity = random.pick<Size>({20, 300, 1'000'000'000'000});
  PricingProblem problem{{}, capacity, random.pick<Size>({0, capacity / 20, capacity})};
  for (int g = 0, groups = random.between(2, 7); g < groups; ++g) {
    const Size size = random.between<Size>(1, capacity / random.between(1, 4));
    problem.items.push_back({g, size, std::min<Count>(random.between(1, 3), capacity / size),
                             random.below(1000) * random.below(3)});
    if (g > 0 && random.one_in(2)) problem.conflicts.emplace_back(random.below(g), g);
  }
  return problem;
}

/// Takes away the one dimension, and gives up to three others.
void widen(Random& random, PricingProblem& problem) {
  problem.rooms.assign(random.below(4), 3 * problem.capacity);
  for (std::size_t at = 0; at < problem.items.size() * problem.rooms.size(); ++at) {
    problem.sizes.push_back(random.one_in(4) ? 0 : random.between<Size>(0, problem.capacity));
  }
  problem.capacity = problem.max_waste = max_size;
}

}  // namespace

TEST_CASE("Every knapsack kernel agrees with enumeration", "[lib]") {
  const Fill fill = GENERATE(Fill::at_most, Fill::exactly);
  for (const KnapsackKernel kernel : supported_kernels()) {
    Knapsack table(kernel);
    for (int seed = 0; seed < seeds(300); ++seed) {
      CAPTURE(seed);
      Random random(seed);
      const int capacity = random.below(70);
      const std::int64_t scale = random.one_in(2) ? 9 : Knapsack::max_value / 40;
      std::vector<KnapsackItem> items(random.below(7));
      for (int g = 0; KnapsackItem & item : items) {
        item = {g++, random.between(1, 30), random.below(6), random.between(-scale, scale)};
      }
      table.solve(items, capacity, fill);
      auto best = enumerate(items, capacity);
      for (int w = 0; w <= capacity; ++w) {
        if (fill == Fill::at_most && w > 0) best[w] = std::max(best[w], best[w - 1]);
        REQUIRE(table.reaches(w) == best[w].has_value());
        if (!best[w]) continue;
        REQUIRE(table.value(w) == *best[w]);
        std::int64_t value = 0;
        int weight = 0;
        for (const auto& [group, copies] : table.best_pattern(w)) {
          REQUIRE(copies <= items[group].copies);
          value += copies * items[group].price;
          weight += copies * items[group].weight;
        }
        REQUIRE(value == *best[w]);
        REQUIRE((fill == Fill::exactly ? weight == w : weight <= w));
      }
    }
  }
}

TEST_CASE("The pricers agree with enumeration, on any grid and in any dimensions", "[lib]") {
  const int cells = GENERATE(0, 1, 100, 5000);
  ConflictKnapsack in_one_dimension(std::max(cells, 1));
  VectorKnapsack in_several;
  ExactKnapsack& knapsack = cells > 0 ? static_cast<ExactKnapsack&>(in_one_dimension) : in_several;
  for (int seed = 0; seed < seeds(2000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    PricingProblem problem = random_pricing_problem(random);
    if (cells == 0) widen(random, problem);
    std::vector<Pattern> patterns{{}};
    for (const PricedItem& item : problem.items) {
      for (Pattern pattern : std::vector(patterns)) {
        for (Count copy = 0; copy < item.copies; ++copy) {
          add_copies(pattern, item.group, 1);
          patterns.push_back(pattern);
        }
      }
    }
    const std::int64_t threshold = random.below(2000);
    std::int64_t best = threshold;
    for (const Pattern& pattern : patterns) best = std::max(best, value_of(problem, pattern));

    const ExactKnapsack::Result result = knapsack.maximise(problem, threshold, {});
    REQUIRE(result.bound == best);
    REQUIRE((result.pattern ? value_of(problem, *result.pattern) : threshold) == best);
    knapsack.diversify(10, [&](const Pattern& pattern) {
      REQUIRE(value_of(problem, pattern) > threshold);
      return true;
    });
  }
}

}  // namespace binflow::test
