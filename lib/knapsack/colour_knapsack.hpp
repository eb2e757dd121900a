// The bounded knapsack in which at most so many colours may be used: a table over the colours used
// and the weight. Each colour in turn extends the rows with one colour fewer.

#pragma once

#include <optional>

#include "lib/knapsack/knapsack.hpp"

namespace binflow {

class ColourKnapsack {
 public:
  /// Fills the table for the weights 0..capacity, and returns the work. It reorders the items. It
  /// declines if there are too few colours for the limit to matter, or the table would be large.
  std::optional<std::int64_t> solve(std::span<KnapsackItem> items, int most_colours, int capacity,
                                    Fill fill);

  /// As in Knapsack.
  [[nodiscard]] std::span<const std::int64_t> values() const { return {row(last_), width_}; }
  [[nodiscard]] Pattern best_pattern(int weight) const;

 private:
  static constexpr int none = -1;

  /// A row is the one that it comes `from` with a layer on offer, or the better of that and
  /// `other`.
  struct Origin {
    int from = none;
    int layer = none;
    int other = none;
  };

  [[nodiscard]] const std::int64_t* row(int number) const { return &cells_[number * width_]; }
  std::int64_t* add_row(Origin origin);
  int extend(int from, int first_layer, int end_layer);

  RowKernel kernel_ = fastest_row_kernel();
  std::vector<KnapsackItem> layers_;  ///< Bundles, with the weight and price of all their copies.
  std::vector<Origin> origins_;
  std::vector<std::int64_t> cells_;
  std::size_t width_ = 0;
  int last_ = 0;
};

}  // namespace binflow
