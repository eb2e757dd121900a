// The bounded knapsack over integer prices, solved for every weight at once by dynamic
// programming. Its table holds the longest paths of the DP-flow graph.

#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cstdint>
#include <span>
#include <vector>

#include "lib/knapsack/kernel.hpp"
#include "lib/knapsack/pattern.hpp"

namespace binflow {

struct KnapsackItem {
  int group = 0;
  int weight = 1;  ///< Above 0.
  int copies = 0;
  std::int64_t price = 0;
};

/// What a cell `w` of the table stands for.
enum class Fill {
  at_most,  ///< The best contents that weigh `w` or less.
  exactly,  ///< The best contents that weigh `w`.
};

class Knapsack {
 public:
  /// No contents that fit may be worth more than this, or less than its negative.
  static constexpr std::int64_t max_value = std::int64_t{1} << 60;

  explicit Knapsack(KnapsackKernel kernel = supported_kernels().back()) : kernel_(kernel) {}

  /// Fills the table for the weights 0..capacity.
  void solve(std::span<const KnapsackItem> items, int capacity, Fill fill);

  [[nodiscard]] bool reaches(int weight) const { return value(weight) >= -max_value; }

  /// The best value of a cell. It is far below `-max_value` where no contents reach the cell.
  [[nodiscard]] std::int64_t value(int weight) const { return cells_[block_cells + weight]; }

  /// Under Fill::at_most, the first cell of `low..high` that is worth `least`, as `high` must be.
  [[nodiscard]] int first_worth(std::int64_t least, int low, int high) const;

  /// Contents with the best value of a cell that is reached.
  [[nodiscard]] Pattern best_pattern(int weight) const { return trace(layers_.size(), weight); }

  /// The best contents, under Fill::at_most, among the items that were listed before `item`.
  [[nodiscard]] Pattern best_pattern_before(std::size_t item, int weight) const {
    return trace(first_layer_[item], weight);
  }

  /// The cells updated since construction: a measure of work that repeats from run to run.
  [[nodiscard]] std::int64_t cells_updated() const { return cells_updated_; }

 private:
  /// A bundle of copies, taken whole or not at all.
  struct Layer {
    int group = 0;
    int copies = 0;
    int weight = 0;
    std::int64_t price = 0;
  };

  void split_into_layers(std::span<const KnapsackItem> items, int capacity, Fill fill);
  [[nodiscard]] Pattern trace(std::size_t layers, int weight) const;

  KnapsackKernel kernel_;
  std::vector<Layer> layers_;
  std::vector<std::size_t> first_layer_;
  std::vector<std::int64_t, boost::alignment::aligned_allocator<std::int64_t, 64>> cells_;
  std::vector<std::uint8_t> taken_;
  std::size_t blocks_ = 0;
  std::int64_t cells_updated_ = 0;
};

}  // namespace binflow
