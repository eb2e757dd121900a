// An exact knapsack for several small resources. Real resources are small numbers once they are
// divided by their common divisor, such as 32 cores and 48 units of memory, and so is a limit on
// the items. A table then has a cell for each combination of loads, and a row for each suffix of
// the items. It holds the best completion, with the charge for the final load and any least loads.
//
// Items that are all apart from each other form a clique, of which the table takes at most one, as
// in the multiple-choice knapsack. So disjoint sets of items apart cost nothing. Any other
// conflict, and the colours, are left to the search, for which the table is then a bound.

#pragma once

#include "lib/knapsack/kernel.hpp"
#include "lib/knapsack/step_search.hpp"

namespace binflow {

/// A bundle of copies of one item, with the price of the whole bundle.
struct GridLayer {
  int group = 0;
  int item = 0;
  Count copies = 0;
  std::int64_t price = 0;
  int after = 0;    ///< The first layer past its clique.
  Size offset = 0;  ///< How many cells further on it leads.
};

class GridKnapsack final : public StepSearch<GridKnapsack, GridLayer> {
 public:
  /// Lays out the table, and returns the work of filling it, or nothing if it is too large. It must
  /// have succeeded for a problem before that is passed to any other member.
  [[nodiscard]] std::optional<std::int64_t> plan(const PricingProblem& problem);

  Result maximise(const PricingProblem& problem, std::int64_t threshold, Budget& budget) override;
  void diversify(int most, const std::function<void(Pattern)>& take) override {
    diversify_steps(0, most, take);
  }

 private:
  friend StepSearch;
  using Layer = GridLayer;

  /// A resource that restricts the contents or sets their charge.
  struct Axis {
    int resource = 0;  ///< The first is 0, and the further ones follow.
    Size unit = 1;
    Size top = 0;     ///< The highest load, in units.
    Size stride = 1;  ///< The cells from one load to the next.
    Size used = 0;    ///< The load of the path, in units.
  };

  [[nodiscard]] std::optional<Axis> axis_for(const PricingProblem& problem, int resource) const;
  void list_layers();
  void gather_cliques();
  void fill_last_row();
  void offer_layer(int layer, std::size_t axis, Size first);
  [[nodiscard]] bool build_table();
  [[nodiscard]] std::int64_t* row(int layer) { return table_.data() + layer * cells_; }
  [[nodiscard]] std::span<const Size> units_of(int layer) const {
    return std::span(units_).subspan(layer * axes_.size(), axes_.size());
  }

  Size advance(int layer, Size cell);
  void retreat(int layer);
  [[nodiscard]] std::int64_t final_value(Size cell);
  void list_steps(int from, Size cell, std::int64_t value);
  void list_after(int layer, Size cell, std::int64_t value) {
    list_steps(layers_[layer].after, cell, value);
  }

  BlockKernel kernel_ = fastest_block_kernel();
  std::vector<Axis> axes_;   ///< The longest comes first, and its cells are next to each other.
  Size cells_ = 1;           ///< The cells of a row.
  std::vector<Size> units_;  ///< The sizes in units, by layer and then by axis.
  std::vector<std::int64_t> table_;
};

}  // namespace binflow
