// Small classic instances and their optima, by a method that shares nothing with the solvers.

#pragma once

#include <utility>
#include <vector>

#include "lib/presolve/presolved.hpp"
#include "test/support/random.hpp"

namespace binflow::test {

/// The sizes are often in a narrow band, where greedy packings and simple bounds fall short.
inline Instance random_instance(Random& random, int most_pieces) {
  const Size capacity = random.between<Size>(6, 70);
  const Size smallest = random.between<Size>(1, capacity / 4);
  const Size largest =
      random.between<Size>(capacity / 2, random.one_in(3) ? capacity : capacity / 2);
  Instance instance = make_instance(capacity, {});
  for (Count left = random.between(most_pieces / 2, most_pieces); left > 0;) {
    const Count demand = random.one_in(3) ? random.between<Count>(1, std::min<Count>(left, 4)) : 1;
    instance.items.push_back({{random.between(smallest, largest)}, demand});
    left -= demand;
  }
  return instance;
}

inline std::vector<Size> pieces_of(const CuttingStock& problem) {
  std::vector<Size> pieces;
  for (const auto& [size, demand] : problem.groups) pieces.insert(pieces.end(), demand, size);
  return pieces;
}

/// For each subset of the pieces, the fewest bins and then the least load in the last of them.
inline Count fewest_bins(const CuttingStock& problem) {
  const std::vector<Size> pieces = pieces_of(problem);
  std::vector<std::pair<Count, Size>> best(std::size_t{1} << pieces.size(), {pieces.size() + 1, 0});
  best[0] = {0, problem.capacity};
  for (std::size_t set = 0; set < best.size(); ++set) {
    const auto [bins, load] = best[set];
    for (std::size_t p = 0; p < pieces.size(); ++p) {
      if ((set >> p & 1) != 0) continue;
      auto& next = best[set | std::size_t{1} << p];
      const bool fits = load + pieces[p] <= problem.capacity;
      next =
          std::min(next, fits ? std::pair(bins, load + pieces[p]) : std::pair(bins + 1, pieces[p]));
    }
  }
  return best.back().first;
}

}  // namespace binflow::test
