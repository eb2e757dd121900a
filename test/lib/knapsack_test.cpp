#include "lib/knapsack/knapsack.hpp"

#include <optional>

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

}  // namespace binflow::test
