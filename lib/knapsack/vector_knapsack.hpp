// An exact knapsack for any number of resources, with conflicts and colours. The problem must allow
// every load up to the capacity at no charge, and have no least loads. It may have negative prices
// only if the threshold is 0 or more.
//
// It is a depth-first search in which each step keeps only the items that still fit and conflict
// with nothing taken. Two bounds cut it short. One is Dantzig's, on a weighted sum of the
// dimensions whose weights are tuned to the prices. The other takes one item from each clique of
// conflicting items.

#pragma once

#include "lib/knapsack/layer_search.hpp"

namespace binflow {

/// A bundle of copies of one item, with the price of the whole bundle.
struct VectorLayer {
  int group = 0;
  int item = 0;
  Count copies = 0;
  std::int64_t price = 0;
  Size weight = 0;  ///< Its size in the weighted sum of the dimensions.
  int clique = 0;
};

class VectorKnapsack final : public LayerSearch<VectorLayer> {
 public:
  Result maximise(const PricingProblem& problem, std::int64_t threshold, Budget& budget) override;
  void diversify(int most, const std::function<void(Pattern)>& take) override;

 private:
  using Layer = VectorLayer;  ///< The layers are kept by decreasing price per weight.
  struct Candidate {
    int layer = 0;
    std::int64_t clique_bound = 0;  ///< It bounds this candidate and those after it.
  };
  /// The candidates `next..end` are still to be tried after a path that is worth `value`.
  struct Frame {
    std::size_t next = 0;
    std::size_t end = 0;
    std::size_t listed = 0;  ///< The length of `candidates_` before this frame's own list.
    Size room = 0;
    std::int64_t value = 0;
  };

  [[nodiscard]] Size size_of(const Layer& layer, std::size_t d) const {
    return layer.copies * item_sizes_[layer.item * rooms_.size() + d];
  }
  void list_layers();
  void weigh(const std::vector<Size>& multipliers);
  void tune_weights();
  void find_cliques();
  void bound_by_cliques(std::size_t first);
  [[nodiscard]] std::int64_t dantzig_bound(std::size_t from, std::size_t end, Size room) const;
  void take_step(int layer, Frame from);
  void search();
  [[nodiscard]] Frame root() const {
    return {0, layers_.size(), layers_.size(), weighted_room_, 0};
  }

  std::vector<Size> item_sizes_;  ///< The sizes by item, then by dimension.
  std::vector<Size> sizes_;       ///< The sizes by layer, then by dimension.
  std::vector<Size> rooms_;
  Size weighted_room_ = 0;
  Size lightest_ = 0;
  std::vector<std::int64_t> clique_best_;  ///< The best price in each clique, or empty.

  /// The candidates of each step on the path, one list after the other.
  std::vector<Candidate> candidates_;
  std::vector<Frame> frames_;
};

}  // namespace binflow
