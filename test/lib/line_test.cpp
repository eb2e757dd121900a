// Bin packing with precedences against a dynamic program over all sets of items (Held, Karp and
// Shareshian 1963), and against larger lines that are built around a perfect packing.

#include <set>

#include "lib/solver/precedences/station_search.hpp"
#include "lib/solver/precedences/tails.hpp"
#include "test/support/catch.hpp"
#include "test/support/random.hpp"

namespace binflow::test {
namespace {

constexpr Size largest = Size{1} << 31;

Model line_of(Size capacity, const std::vector<Size>& sizes) {
  return model_of(make_instance(capacity, sizes));
}

Model random_line(Random& random, int most_items) {
  const int items = random.between(random.one_in(10) ? 0 : most_items / 2, most_items);
  Model problem{std::vector<Count>(items, 1), {std::nullopt}};
  for (int r = random.one_in(3) ? random.between(2, 3) : 1; r > 0; --r) {
    const Size capacity =
        random.pick<Size>({random.between(0, 20), 100, random.of_any_magnitude(largest), largest});
    const Size high = capacity - capacity * random.below(3) / 3;
    problem.resources.push_back({std::vector<Size>(items), {capacity}});
    std::vector<Size>& sizes = problem.resources.back().size;
    for (Size& size : sizes) {
      size = random.between<Size>(0, high);
      if (random.one_in(6)) size = random.pick<Size>({0, capacity, capacity / 2, sizes[0]});
    }
  }
  if (items == 0) return problem;
  const bool has_cycles = random.one_in(5);
  for (int k = random.below(2 * items); k > 0; --k) {
    const int first = random.below(items);
    const int second = random.below(items);
    if (has_cycles || first <= second) problem.before.emplace_back(first, second);
  }
  for (int k = random.one_in(3) ? random.below(items) : 0; k > 0; --k) {
    const int first = random.below(items);
    const int second = random.below(items);
    if (first != second) problem.apart.emplace_back(first, second);
  }
  return problem;
}

/// A line that fills `bins` bins to the brim.
Model planted_line(Random& random, int bins, int items_per_bin) {
  std::vector<Size> sizes;
  for (int bin = 0; bin < bins; ++bin) {
    std::set<Size> cuts{1000};
    while (std::ssize(cuts) < items_per_bin) cuts.insert(random.between(1, 999));
    Size last = 0;
    for (const Size cut : cuts) sizes.push_back(cut - std::exchange(last, cut));
  }
  Model problem = line_of(1000, sizes);
  const int items = problem.items();
  for (int k = 0; k < items; ++k) {
    const int first = random.below(items);
    problem.before.emplace_back(first, random.between(first, items - 1));
  }
  return problem;
}

/// By set of items, the fewest bins that hold it at the start of the line, or more than the items.
std::vector<int> fewest_by_set(const Model& problem) {
  const int items = problem.items();
  std::vector<int> fewest(std::size_t{1} << items, items + 1);
  std::vector<bool> fits(fewest.size(), true);
  fewest[0] = 0;
  for (int set = 1; set < std::ssize(fewest); ++set) {
    const auto has = [&](int item) { return (set >> item & 1) != 0; };
    for (const Resource& resource : problem.resources) {
      Size total = 0;
      for (int item = 0; item < items; ++item) total += has(item) ? resource.size[item] : 0;
      if (total > resource.capacity[0]) fits[set] = false;
    }
    for (const auto& [first, second] : problem.apart) {
      if (has(first) && has(second)) fits[set] = false;
    }
    const auto is_broken = [&](const auto& pair) { return has(pair.second) && !has(pair.first); };
    if (std::ranges::any_of(problem.before, is_broken)) continue;
    for (int load = set; load > 0; load = (load - 1) & set) {
      if (fits[load]) fewest[set] = std::min(fewest[set], fewest[set ^ load] + 1);
    }
  }
  return fewest;
}

/// The number of bins of the best packing, or -1 if there is none or it breaks a rule.
int checked_bins(const Model& problem, const StationSearch& search) {
  const std::optional<std::vector<int>>& best = search.best();
  if (!best || best->size() != problem.demand.size()) return -1;
  const std::vector<int>& bin_of = *best;
  const std::set<int> used(bin_of.begin(), bin_of.end());
  const int bins = static_cast<int>(used.size());
  if (bins > 0 && (*used.begin() != 0 || *used.rbegin() != bins - 1)) return -1;
  for (const Resource& resource : problem.resources) {
    std::vector<Size> loads(bins);
    for (std::size_t item = 0; item < bin_of.size(); ++item) {
      loads[bin_of[item]] += resource.size[item];
      if (loads[bin_of[item]] > resource.capacity[0]) return -1;
    }
  }
  for (const auto& [first, second] : problem.before) {
    if (bin_of[first] > bin_of[second]) return -1;
  }
  for (const auto& [first, second] : problem.apart) {
    if (bin_of[first] == bin_of[second]) return -1;
  }
  return bins;
}

StationSearch solved(const Model& problem, std::int64_t memory = Budget::memory) {
  StationSearch search(problem, memory);
  Budget budget;
  search.run(budget);
  REQUIRE(search.is_finished());
  return search;
}

}  // namespace

TEST_CASE("The station search finds the optimum of a line, or that there is none", "[lib]") {
  for (int seed = 0; seed < seeds(3000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model problem = random_line(random, 11);
    const int optimum = fewest_by_set(problem).back();
    for (const std::int64_t memory : {Budget::memory, std::int64_t{1500}, std::int64_t{0}}) {
      const StationSearch search = solved(problem, memory);
      REQUIRE(search.lower_bound() == optimum);
      if (optimum > problem.items()) {
        REQUIRE(!search.best());
      } else {
        REQUIRE(checked_bins(problem, search) == optimum);
      }
    }
  }
}

TEST_CASE("A station search in tiny runs is always right, and ends as one run does", "[lib]") {
  for (int seed = 0; seed < seeds(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model problem = random_line(random, 16);
    const StationSearch whole = solved(problem);
    StationSearch search(problem);
    search.raise_lower_bound(random.between(0, whole.lower_bound()));
    Budget budget;
    while (!search.is_finished()) {
      budget.allow(random.of_any_magnitude(20'000));
      search.run(budget);
      REQUIRE(search.lower_bound() <= whole.lower_bound());
      REQUIRE(checked_bins(problem, search) >= whole.lower_bound());
    }
    REQUIRE(search.best() == whole.best());
  }
}

TEST_CASE("A station search that runs short of memory claims no more than is true", "[lib]") {
  for (int seed = 0; seed < seeds(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Model problem = random_line(random, 16);
    const StationSearch whole = solved(problem);
    if (!whole.best()) continue;
    StationSearch search(problem, random.below(10'000));
    Budget budget;
    budget.allow(10'000'000);
    search.run(budget);
    REQUIRE(search.lower_bound() <= whole.lower_bound());
    REQUIRE(checked_bins(problem, search) >= whole.lower_bound());
  }
}

TEST_CASE("The station search finds a perfect packing among many loads", "[lib]") {
  for (int seed = 0; seed < seeds(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int bins = random.between(2, 5);
    const Model problem = planted_line(random, bins, random.between(3, 20));
    REQUIRE(checked_bins(problem, solved(problem)) == bins);
    REQUIRE(checked_bins(problem, solved(problem, random.below(20'000))) == bins);
  }
}

TEST_CASE("No packing puts an item outside its window", "[lib]") {
  for (int seed = 0; seed < seeds(1500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Model problem = random_line(random, 9);
    Budget budget;
    if (random.one_in(3)) budget.allow(random.below(20'000));
    const std::vector<Window> windows = find_windows(problem, budget);
    REQUIRE(std::ssize(windows) == problem.items());
    for (const auto side : {&Window::bins_before, &Window::bins_after}) {
      const std::vector<int> fewest = fewest_by_set(problem);
      for (int item = 0; item < problem.items(); ++item) {
        int bins = problem.items() + 1;
        for (int set = 0; set < std::ssize(fewest); ++set) {
          if ((set >> item & 1) != 0) bins = std::min(bins, fewest[set]);
        }
        REQUIRE((0 <= windows[item].*side && windows[item].*side < bins));
      }
      for (auto& [first, second] : problem.before) std::swap(first, second);
    }
  }
}

TEST_CASE("Windows count the bins that predecessors and successors need", "[lib]") {
  Model problem = line_of(10, {6, 6, 6, 6, 1});
  problem.before = {{0, 2}, {1, 2}, {2, 3}};
  Budget budget;
  std::vector<std::pair<int, int>> found;
  for (const auto& [before, after] : find_windows(problem, budget)) {
    found.emplace_back(before, after);
  }
  CHECK(found == std::vector<std::pair<int, int>>{{0, 2}, {0, 2}, {2, 1}, {3, 0}, {0, 0}});
}

TEST_CASE("A very long chain is packed, and closed into a cycle it is infeasible", "[lib]") {
  constexpr int items = 100'000;
  Model problem = line_of(10, std::vector<Size>(items, 5));
  for (int item = 1; item < items; ++item) problem.before.emplace_back(item, item - 1);
  CHECK(checked_bins(problem, solved(problem)) == items / 2);
  problem.before.emplace_back(0, items - 1);
  CHECK(solved(problem).lower_bound() > items);
}

}  // namespace binflow::test
