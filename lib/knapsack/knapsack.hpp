// The bounded knapsack over integer prices, solved for every weight at once by dynamic programming.
// The copies of an item are split into bundles, and each bundle is one layer of the table. The
// table holds the longest paths of the DP-flow graph (Cambazard and O'Sullivan, section 2).

#pragma once

#include <boost/align/aligned_allocator.hpp>
#include <cstdint>
#include <span>
#include <vector>

#include "lib/knapsack/kernel.hpp"
#include "lib/knapsack/pattern.hpp"

namespace binflow {

/// In every knapsack, the prices of all copies on offer add up to at most this in absolute value.
inline constexpr std::int64_t max_knapsack_value = std::int64_t{1} << 58;

/// This value stands in a cell that no contents reach. Adding prices leaves it far below any true
/// one.
inline constexpr std::int64_t unreached_value = -16 * max_knapsack_value;

[[nodiscard]] constexpr bool is_reached(std::int64_t value) {
  return value > unreached_value / 2;
}

struct KnapsackItem {
  static constexpr int no_colour = -1;

  int group = 0;
  int weight = 0;
  int copies = 0;
  std::int64_t price = 0;
  int colour = no_colour;  ///< Only ColourKnapsack reads the colour.
};

/// What a cell `w` of the table stands for.
enum class Fill {
  at_most,  ///< The best contents that weigh `w` or less.
  exactly,  ///< The best contents that weigh `w`.
};

/// Lists bundles of the copies that can be of use, each with the weight and price of the whole.
void split_into_bundles(std::span<const KnapsackItem> items, int capacity, Fill fill,
                        std::vector<KnapsackItem>& bundles);

class Knapsack {
 public:
  explicit Knapsack(KnapsackKernel kernel = supported_kernels().back()) : kernel_(kernel) {}

  /// Fills the table for the weights 0..capacity, and returns the work.
  std::int64_t solve(std::span<const KnapsackItem> items, int capacity, Fill fill);

  /// The best value of each cell.
  [[nodiscard]] std::span<const std::int64_t> values() const {
    return std::span(cells_).subspan(block_cells);
  }

  /// Returns contents that have the best value of a cell, which must be reached.
  [[nodiscard]] Pattern best_pattern(int weight) const { return trace(layers_.size(), weight); }

  /// Returns, for each item of use, the best contents in which it is the last. The table must have
  /// been filled under Fill::at_most.
  [[nodiscard]] std::vector<Pattern> best_by_last_item(int weight) const;

 private:
  /// The best contents from the first so many layers.
  [[nodiscard]] Pattern trace(std::size_t layers, int weight) const;

  KnapsackKernel kernel_;
  std::vector<KnapsackItem> layers_;
  std::vector<std::int64_t, boost::alignment::aligned_allocator<std::int64_t, 64>> cells_;
  std::vector<std::uint8_t> taken_;
  std::size_t blocks_ = 0;
};

}  // namespace binflow
