#include "lib/model/generators.hpp"

#include <algorithm>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_int_distribution.hpp>
#include <set>
#include <stdexcept>
#include <utility>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

/// Boost's distribution, unlike the standard's, is the same everywhere.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}
  Size between(Size low, Size high) {
    return boost::random::uniform_int_distribution<Size>(low, high)(engine_);
  }

 private:
  boost::random::mt19937_64 engine_;
};

void require(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

std::vector<Size> decreasing(std::vector<Size> sizes) {
  std::sort(sizes.rbegin(), sizes.rend());
  return sizes;
}

}  // namespace

std::vector<Size> uniform_sizes(const Recipe& recipe, Size smallest, Size largest) {
  require(smallest <= largest, "the smallest size is above the largest");
  require(largest <= recipe.capacity, "the largest size is above the capacity");
  Dice dice(recipe.seed);
  std::vector<Size> sizes(recipe.items);
  for (Size& size : sizes) size = dice.between(smallest, largest);
  return decreasing(std::move(sizes));
}

std::vector<Size> triplet_sizes(const Recipe& recipe) {
  const Size capacity = recipe.capacity;
  require(recipe.items % 3 == 0, "triplets need a number of items that 3 divides");
  require(capacity >= 100, "triplets need a capacity of at least 100");
  Dice dice(recipe.seed);
  std::vector<Size> sizes;
  while (std::ssize(sizes) < recipe.items) {
    const Size large = dice.between(divide_up<Size>(38 * capacity, 100), 49 * capacity / 100);
    const Size quarter = divide_up<Size>(capacity, 4);
    const Size small = dice.between(quarter, std::max(quarter, (capacity - large) / 2));
    sizes.insert(sizes.end(), {large, small, capacity - large - small});
  }
  return decreasing(std::move(sizes));
}

std::vector<Size> perfect_sizes(const Recipe& recipe, Count bins) {
  require(bins > 0 && bins <= recipe.items, "a perfect packing needs at least one item per bin");
  require(divide_up(recipe.items, bins) <= recipe.capacity,
          "the capacity is too small for so many items per bin");
  Dice dice(recipe.seed);
  std::vector<Size> sizes;
  for (Count bin = 0; bin < bins; ++bin) {
    const Count pieces = recipe.items / bins + (bin < recipe.items % bins ? 1 : 0);
    // Floyd's sampling: distinct places to cut, with one draw each.
    std::set<Size> ends{recipe.capacity};
    for (Size last = recipe.capacity - pieces + 1; last < recipe.capacity; ++last) {
      if (!ends.insert(dice.between(1, last)).second) ends.insert(last);
    }
    for (Size start = 0; const Size end : ends) sizes.push_back(end - std::exchange(start, end));
  }
  return decreasing(std::move(sizes));
}

}  // namespace binflow
