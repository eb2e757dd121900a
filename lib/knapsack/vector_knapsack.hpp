// An exact knapsack for any number of resources, with conflicts and colours. It takes every load up
// to the capacity at no charge, no needs, and no negative price unless the threshold is 0 or more.
//
// It is a depth-first search in which each step keeps only the items that still fit and conflict
// with nothing taken. Two bounds cut it short. One is Dantzig's, on a weighted sum of the
// dimensions whose weights are tuned to the prices. The other takes one item from each clique of
// conflicting items.

#pragma once

#include "lib/knapsack/layer_search.hpp"

namespace binflow {

struct VectorLayer {
  int group = 0;
  int item = 0;
  Count copies = 0;
  std::int64_t price = 0;
  Size weight = 0;  ///< In the weighted sum of the dimensions.
  int clique = 0;
};

class VectorKnapsack final : public LayerSearch<VectorLayer> {
 public:
  Result maximise(const PricingProblem& problem, std::int64_t threshold, Budget& budget) override;
  void diversify(int most, const std::function<void(Pattern)>& take) override;

 private:
  using Layer = VectorLayer;  ///< They are kept by decreasing price per weight.
  struct Candidate {
    int layer = 0;
    std::int64_t clique_bound = 0;  ///< For it and the candidates after it.
  };
  /// The candidates `next..end` are still to be tried after a path that is worth `value`.
  struct Frame {
    std::size_t next = 0;
    std::size_t end = 0;
    std::size_t listed = 0;  ///< The length of the lists without its own.
    Size room = 0;
    std::int64_t value = 0;
  };

  void list_layers();
  void weigh(const std::vector<Size>& multipliers);
  void tune_weights();
  void find_cliques();
  void list_all();
  void bound_by_cliques(std::size_t first);
  [[nodiscard]] std::int64_t dantzig_bound(std::size_t from, std::size_t end, Size room) const;
  void take_step(int layer, Frame from);
  void search();
  [[nodiscard]] Frame root() const {
    return {0, layers_.size(), layers_.size(), weighted_room_, 0};
  }

  std::vector<Size> item_sizes_;  ///< By item, then by dimension.
  std::vector<Size> sizes_;       ///< By layer, then by dimension.
  std::vector<Size> rooms_;
  Size weighted_room_ = 0;
  Size lightest_ = 0;
  std::vector<std::int64_t> clique_best_;  ///< Empty without conflicts.

  /// Those of each step on the path, one list after the other.
  std::vector<Candidate> candidates_;
  std::vector<Frame> frames_;
};

}  // namespace binflow
