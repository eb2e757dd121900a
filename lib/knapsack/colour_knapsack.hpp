// The bounded knapsack in which at most so many colours may be used. It is solved by dynamic
// programming, in a table over the number of colours used and the weight. The items of each colour
// in turn extend the rows that have one colour fewer.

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

  /// These two mean the same as in Knapsack.
  [[nodiscard]] std::span<const std::int64_t> values() const { return {row(last_), width_}; }
  [[nodiscard]] Pattern best_pattern(int weight) const;

 private:
  static constexpr int none = -1;

  /// Says how a row was made. It is the row `from` after a layer was offered to it, or without a
  /// layer the better of the rows `from` and `other`.
  struct Origin {
    int from = none;
    int layer = none;
    int other = none;
  };

  [[nodiscard]] const std::int64_t* row(int number) const { return &cells_[number * width_]; }
  std::int64_t* add_row(Origin origin);
  int extend(int from, int first_layer, int end_layer);

  RowKernel kernel_ = fastest_row_kernel();
  /// The bundles, with the weight and price of all their copies.
  std::vector<KnapsackItem> layers_;
  std::vector<Origin> origins_;
  std::vector<std::int64_t> cells_;
  std::size_t width_ = 0;
  int last_ = 0;
};

}  // namespace binflow
