#include "lib/model/generators.hpp"

#include <algorithm>
#include <numeric>

#include "test/support/brute_force.hpp"
#include "test/support/catch.hpp"
#include "test/support/random.hpp"

namespace binflow::test {
namespace {

void check_perfect(const std::vector<Size>& sizes, const Recipe& recipe, Count bins) {
  REQUIRE(std::ssize(sizes) == recipe.items);
  REQUIRE(std::is_sorted(sizes.rbegin(), sizes.rend()));
  REQUIRE(sizes.back() > 0);
  REQUIRE(std::accumulate(sizes.begin(), sizes.end(), Size{0}) == bins * recipe.capacity);
  REQUIRE(fewest_bins(group_sizes(make_instance(recipe.capacity, sizes))) == bins);
}

}  // namespace

TEST_CASE("Triplets and perfect packings fill their bins exactly", "[lib]") {
  for (int seed = 0; seed < seeds(500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Count bins = 1 + random.below(4);
    const Recipe triplets{3 * bins, 100 + random.below(30), static_cast<std::uint64_t>(seed)};
    const std::vector<Size> sizes = triplet_sizes(triplets);
    check_perfect(sizes, triplets, bins);
    REQUIRE((4 * sizes.back() >= triplets.capacity && 2 * sizes.front() < triplets.capacity));

    const Recipe perfect{bins + random.below(8), 8 + random.below(5), triplets.seed};
    check_perfect(perfect_sizes(perfect, bins), perfect, bins);
  }
}

TEST_CASE("Uniform sizes reach both ends of their range, and no further", "[lib]") {
  const std::vector<Size> sizes = uniform_sizes({1000, 50, 1}, 20, 29);
  CHECK((sizes.front() == 29 && sizes.back() == 20));
  for (Size size = 20; size < 30; ++size) CHECK(std::count(sizes.begin(), sizes.end(), size) > 60);
}

}  // namespace binflow::test
