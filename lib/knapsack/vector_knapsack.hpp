// The pricer for any number of dimensions, none included, with conflicts.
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
  Result maximise(const PricingProblem& problem, std::int64_t threshold,
                  const Interrupt& interrupt) override;
  void diversify(int most, const std::function<bool(const Pattern&)>& take) override;

 private:
  using Layer = VectorLayer;  ///< They are kept by decreasing price per weight.
  struct Candidate {
    int layer = 0;
    std::int64_t clique_bound = 0;  ///< For it and the candidates after it.
  };

  void list_layers(const PricingProblem& problem);
  void weigh(const PricingProblem& problem, const std::vector<Size>& multipliers);
  void tune_weights(const PricingProblem& problem);
  void find_cliques();
  void list_all();
  void bound_by_cliques(std::size_t first);
  [[nodiscard]] std::int64_t dantzig_bound(std::size_t from, std::size_t end, Size room) const;
  void take_step(int layer, std::size_t from, std::size_t end, Size room, std::int64_t value);
  void branch(std::size_t first, Size room, std::int64_t value);

  std::vector<Size> sizes_;  ///< By layer, then by dimension.
  std::vector<Size> rooms_;
  Size weighted_room_ = 0;
  std::vector<std::int64_t> clique_best_;  ///< Empty without conflicts.

  /// Those of each step on the path, one list after the other.
  std::vector<Candidate> candidates_;
};

}  // namespace binflow
