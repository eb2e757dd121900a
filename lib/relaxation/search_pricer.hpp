// Pricing by depth-first search, which keeps every rule and takes any capacity. It restates a bin
// class as a PricingProblem, and picks the knapsack that suits it. A bin holds at most one anchor,
// so there is one knapsack for each anchor, and one for the bins without.
//
// With several resources, a table over all of them takes a known time, and a search anything from
// far less to far more. So the search gets as much work as the table would take, and then gives
// way.

#pragma once

#include "lib/knapsack/conflict_knapsack.hpp"
#include "lib/knapsack/grid_knapsack.hpp"
#include "lib/knapsack/vector_knapsack.hpp"
#include "lib/relaxation/fractional_packing.hpp"
#include "lib/relaxation/prices.hpp"

namespace binflow {

class MipSolver;

class SearchPricer {
 public:
  /// A `proposer` is asked for patterns first. Bounds come only once it has none to offer.
  explicit SearchPricer(const MipSolver* proposer) : proposer_(proposer) {}

  /// All three must stay unchanged until the next call. The prices must have thresholds.
  void load(const Problem& problem, std::span<const Count> copies, const Prices& prices);

  /// Appends to `found` the best patterns above class `k`'s threshold, and up to `batch` more that
  /// share few items. The value that it returns is at least the threshold.
  [[nodiscard]] PricingResult price(int k, int batch, FractionalPacking& found, Budget& budget);

  /// Calls ExactKnapsack::enumerate for a class. The problem must have no anchors, and `least` is a
  /// net value.
  bool enumerate(int k, std::int64_t least, const ExactKnapsack::Collector& collect,
                 Budget& budget);

 private:
  static constexpr int no_anchor = -1;

  void list_charges(const BinClass& bin_class);
  bool pose(const BinClass& bin_class, int anchor, std::span<const LoadCharge> charges);
  void list_items(const BinClass& bin_class, int anchor);
  /// Poses each knapsack of a class, and calls `solve` with its anchor.
  template <class Solve>
  void for_each_knapsack(const BinClass& bin_class, Solve solve);
  [[nodiscard]] bool uses_vectors() const;
  [[nodiscard]] ExactKnapsack& searching_knapsack();
  [[nodiscard]] std::pair<ExactKnapsack::Result, ExactKnapsack*> maximise(std::int64_t threshold,
                                                                          Budget& budget);
  bool propose(int k, FractionalPacking& found, Budget& budget);

  const MipSolver* proposer_;
  const Problem* problem_ = nullptr;
  std::span<const Count> copies_;
  const Prices* prices_ = nullptr;
  std::vector<int> anchors_;
  std::vector<LoadCharge> charges_;
  PricingProblem posed_;
  std::int64_t offset_ = 0;  ///< The net value of contents that the posed knapsack values at 0.
  ConflictKnapsack by_load_;
  VectorKnapsack by_vectors_;
  GridKnapsack by_grid_;
  std::optional<std::int64_t> grid_work_;  ///< It is set if the posed knapsack fits a grid.
  int grid_uses_left_ = 0;                 ///< The calls for which no search is to be tried first.
};

}  // namespace binflow
