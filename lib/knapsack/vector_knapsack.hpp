// The pricer for any number of dimensions, none included, with conflicts.
//
// It is a depth-first search in which each step keeps only the items that still fit and conflict
// with nothing taken. Two bounds cut it short. One is Dantzig's, on a weighted sum of the
// dimensions whose weights are tuned to the prices. The other takes one item from each clique of
// conflicting items.

#pragma once

#include <span>

#include "lib/knapsack/pricing_problem.hpp"

namespace binflow {

class VectorKnapsack final : public ExactKnapsack {
 public:
  Result maximise(const PricingProblem& problem, std::int64_t threshold,
                  const Interrupt& interrupt) override;
  void diversify(int most, const std::function<bool(const Pattern&)>& take) override;
  [[nodiscard]] std::int64_t work() const override { return work_; }

 private:
  /// A bundle of copies, taken whole or not at all.
  struct Layer {
    int group = 0;
    int item = 0;
    Count copies = 0;
    std::int64_t price = 0;
    Size weight = 0;  ///< In the weighted sum of the dimensions.
    int clique = 0;
  };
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
  [[nodiscard]] Pattern best_pattern() const;

  std::int64_t work_ = 0;
  std::int64_t threshold_ = 0;
  std::vector<Layer> layers_;  ///< By decreasing price per weight.
  std::vector<Size> sizes_;    ///< By layer, then by dimension.
  std::vector<Size> rooms_;
  Size weighted_room_ = 0;
  std::vector<std::vector<int>> rivals_;
  std::vector<std::int64_t> clique_best_;  ///< Empty without conflicts.

  std::vector<Candidate>
      candidates_;  ///< Those of each step on the path, one list after the other.
  std::vector<int> blocked_;
  std::vector<int> path_;
  std::vector<int> best_path_;
  std::int64_t best_ = 0;
  std::int64_t work_limit_ = 0;
  std::function<bool()> may_go_on_;
  bool stopped_ = false;
};

}  // namespace binflow
