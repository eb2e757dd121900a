// Any instance, in the form that the solvers work on: equal items merged into groups, the limit on
// items per bin as one more dimension, binary patterns as conflicts, and costs in lowest terms.

#pragma once

#include <span>
#include <vector>

#include "lib/model/cutting_stock.hpp"
#include "lib/support/bundles.hpp"

namespace binflow {

struct Presolved {
  /// Instances with more groups than this are solved only if they are plain cutting stock.
  static constexpr int max_general_groups = 20'000;

  /// Plain cutting stock.
  explicit Presolved(const CuttingStock& problem);

  /// Takes a valid instance with no oversized item. Throws std::invalid_argument past a limit.
  explicit Presolved(const Instance& instance);

  /// The sizes of each group, and the demands, in one dimension and by decreasing size. Unless the
  /// instance is one-dimensional, those sizes only rank the groups, and the capacity is that of a
  /// full bin.
  CuttingStock surrogate;
  bool is_one_dimensional = true;  ///< One dimension, and no size of 0.
  /// One-dimensional, one unlimited stock type, and no conflicts. `surrogate` then says it all.
  bool is_cutting_stock = true;

  std::vector<StockType> stock;
  std::int64_t cost_unit = 1;  ///< What a cost of 1 here is in the instance's objective.
  std::vector<Size> sizes;     ///< By group, then by dimension.
  /// For each group, those that it may not share a bin with, in order. It may be among them.
  std::vector<std::vector<int>> conflicts;
  bool has_conflicts = false;
  /// For each group, the instance's items and their demands. Empty if there was no instance.
  std::vector<std::vector<PackedItem>> members;

  [[nodiscard]] int groups() const { return length(surrogate.groups); }
  [[nodiscard]] int dimensions() const { return length(stock.front().capacity); }
  [[nodiscard]] std::span<const Size> size_of(int group) const {
    return std::span(sizes).subspan(static_cast<std::size_t>(group) * dimensions(), dimensions());
  }
  [[nodiscard]] bool in_conflict(int first, int second) const;

  /// Whether the cost is the number of bins, of which there are enough.
  [[nodiscard]] bool has_identical_bins() const {
    return stock.size() == 1 && !stock.front().quantity;
  }
  [[nodiscard]] Count cost_of(const Packing& packing) const;
  /// No packing without empty bins costs more.
  [[nodiscard]] Count max_cost() const;
  [[nodiscard]] bool is_in_stock(const Packing& packing) const;

  /// The most pieces of a group, up to `wanted`, that fit into `room` and may share a bin.
  [[nodiscard]] Count copies_within(int group, std::span<const Size> room, Count wanted) const;

  /// Whether a bin's contents fit and hold no conflict.
  [[nodiscard]] bool allows(const PackedBin& bin) const;
};

}  // namespace binflow
