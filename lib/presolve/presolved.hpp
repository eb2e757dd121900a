// A Model in the form that the searches over patterns work on. Items that nothing tells apart are
// merged into groups, the largest first, and the bins are stock types (see stock.hpp). Least loads,
// precedences and limits on sums are left out, so with those it is a relaxation.
//
// A packing of a Presolved has groups for its items. `restore` turns it into one of the Model.

#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lib/model/cutting_stock.hpp"
#include "lib/presolve/stock.hpp"
#include "lib/support/bundles.hpp"

namespace binflow {

struct PresolveOptions {
  /// Whether bin types are merged. A proof, and the papers' methods, need the stock as it is given.
  bool merges_stock = false;
  /// Whether the sizes of plain cutting stock are divided by their greatest common divisor.
  bool divides_sizes = true;
};

struct Presolved : Stock {
  /// Models with more groups than this are solved only if they are plain cutting stock.
  static constexpr int max_general_groups = 20'000;

  /// Takes plain cutting stock. It has no Model to restore a packing to.
  explicit Presolved(const CuttingStock& problem);

  /// Takes a Model with no misfit and no items that go together. Throws std::invalid_argument if it
  /// is past a limit.
  explicit Presolved(const Model& model, PresolveOptions options = {});
  explicit Presolved(const Instance& instance) : Presolved(model_of(instance)) {}

  /// The groups with their demands, by decreasing size in one dimension. Unless the Model is
  /// one-dimensional, those sizes only rank the groups, and the capacity is the rank of a full bin.
  CuttingStock surrogate;
  bool is_one_dimensional = true;  ///< Whether there is one dimension, and no size of 0.
  /// Whether there is also just one unlimited stock type, and no rule. `surrogate` then says it
  /// all.
  bool is_cutting_stock = true;

  std::vector<Size> sizes;  ///< By group, then by dimension.
  /// For each group, those that it may not share a bin with, in order. It may be among them.
  std::vector<std::vector<int>> conflicts;
  bool has_conflicts = false;
  Model::Lists colours;  ///< By group, in order. It is empty if colours restrict nothing.
  int most_colours = 0;
  Model::Lists barred;  ///< By group, the classes of stock that it may not enter. It may be empty.
  Members members;      ///< By group, the Model's items and their demands.
  std::vector<PackedItem> weightless;  ///< The items that are in no group, and join any bin.

  [[nodiscard]] int groups() const { return length(surrogate.groups); }
  [[nodiscard]] int dimensions() const { return length(stock.front().capacity); }
  [[nodiscard]] std::span<const Size> size_of(int group) const {
    return std::span(sizes).subspan(static_cast<std::size_t>(group) * dimensions(), dimensions());
  }
  [[nodiscard]] bool in_conflict(int first, int second) const;
  [[nodiscard]] bool admits(std::size_t stock_type, int group) const;
  /// Adds the group's colours to the sorted list of a bin's, unless they would be too many.
  bool add_colours(std::vector<int>& held, int group) const;

  /// Whether the cost is the number of bins, of which there are enough.
  [[nodiscard]] bool has_identical_bins() const {
    return stock.size() == 1 && !stock.front().quantity;
  }
  [[nodiscard]] Count cost_of(const Packing& packing) const;
  /// No packing without empty bins costs more than this.
  [[nodiscard]] Count max_cost() const;
  [[nodiscard]] bool is_in_stock(const Packing& packing) const;

  /// The most pieces of a group, up to `wanted`, that fit into `room` and may share a bin.
  [[nodiscard]] Count copies_within(int group, std::span<const Size> room, Count wanted) const;

  /// Whether a bin's contents fit and hold no conflict.
  [[nodiscard]] bool allows(const PackedBin& bin) const;

  /// Turns a packing of the groups into one of the Model, unless the Model has too few bins for it.
  [[nodiscard]] std::optional<Packing> restore(const Packing& packing) const;
  /// Turns a valid packing of the Model into one of the groups.
  [[nodiscard]] Packing regroup(const Packing& packing) const;
};

/// Groups a plain cutting stock instance that has no oversized item, and keeps its own units.
[[nodiscard]] inline CuttingStock group_sizes(const Instance& instance) {
  return Presolved(model_of(instance), {.divides_sizes = false}).surrogate;
}

}  // namespace binflow
