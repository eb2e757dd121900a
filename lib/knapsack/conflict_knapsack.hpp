// An exact knapsack for any capacity, that is quick where one resource does most of the limiting.
// It keeps every rule of a PricingProblem.
//
// It is a depth-first search over the items, bounded by a table of the best completion for each
// suffix of the items and each room, the other rules aside (as in Sadykov and Vanderbeck's pricer).
// Items with conflicts come first, so past them the table is exact and the search goes straight
// down. The rest are ordered by decreasing size, so that the large ones need short rows, or none.
//
// Where the table would be large, sizes and rooms are rounded down onto a grid. It then only
// bounds, and the search, on the true sizes, does more. The grid is refined when that takes too
// long.

#pragma once

#include <memory>

#include "lib/knapsack/kernel.hpp"
#include "lib/knapsack/step_search.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

/// A bundle of copies of one item, with the size and price of the whole bundle.
struct LineLayer {
  int group = 0;
  int item = 0;
  Count copies = 0;
  Size size = 0;
  std::int64_t price = 0;
};

class ConflictKnapsack final : public StepSearch<ConflictKnapsack, LineLayer> {
 public:
  /// The table starts with at most this many cells, which must be above 0.
  explicit ConflictKnapsack(std::int64_t cells = tuning::knapsack_first_cells)
      : cell_budget_(cells) {}

  Result maximise(const PricingProblem& problem, std::int64_t threshold, Budget& budget) override;
  void diversify(int most, const std::function<void(Pattern)>& take) override;

 private:
  friend StepSearch;
  using Layer = LineLayer;
  /// What is known of the layers from one on.
  struct Suffix {
    const std::int64_t* best = nullptr;  ///< The best value that they add, by room on the grid.
    Size max_room = 0;                   ///< The most room that a search can have left here.
    std::int64_t densest_price = 0;
    Size densest_size = 1;
  };

  void list_layers();
  [[nodiscard]] std::int64_t cells_needed(int shift) const;
  bool build_table();
  [[nodiscard]] bool fits_further(const Layer& layer) const;
  [[nodiscard]] std::int64_t final_value(Size room) const;
  void list_steps(int from, Size room, std::int64_t value);
  void list_after(int layer, Size room, std::int64_t value) { list_steps(layer + 1, room, value); }
  Size advance(int layer, Size room);
  void retreat(int layer);

  RowKernel kernel_ = fastest_row_kernel();
  std::int64_t cell_budget_;

  Size capacity_ = 0;
  int first_plain_ = 0;  ///< The first layer without conflicts.
  std::vector<Suffix> suffixes_;
  std::unique_ptr<std::int64_t[]> cells_;  ///< The table. A vector would take long to clear it.
  std::int64_t cells_at_hand_ = 0;
  int shift_ = 0;  ///< The grid's step is 2 to this power.

  std::vector<Size> rooms_;  ///< What the path leaves of the further resources.
};

}  // namespace binflow
