#include "lib/knapsack/knapsack.hpp"

#include <algorithm>

#include "lib/support/bundles.hpp"

namespace binflow {
namespace {

// Far enough below -max_value that adding the value of any contents leaves it below.
constexpr std::int64_t unreached = -4 * Knapsack::max_value;

}  // namespace

void Knapsack::split_into_layers(std::span<const KnapsackItem> items, int capacity, Fill fill) {
  layers_.clear();
  first_layer_.clear();
  for (const KnapsackItem& item : items) {
    first_layer_.push_back(layers_.size());
    if (fill == Fill::at_most && item.price <= 0) continue;
    for_each_bundle(std::min(item.copies, capacity / item.weight), [&](int copies) {
      layers_.push_back({item.group, copies, copies * item.weight, copies * item.price});
    });
  }
}

void Knapsack::solve(std::span<const KnapsackItem> items, int capacity, Fill fill) {
  split_into_layers(items, capacity, fill);
  const int blocks = capacity / block_cells + 1;
  blocks_ = blocks;
  cells_.assign((blocks_ + 1) * block_cells, fill == Fill::at_most ? 0 : unreached);
  std::fill_n(cells_.begin(), block_cells, unreached);
  cells_[block_cells] = 0;
  if (taken_.size() < layers_.size() * blocks_) taken_.resize(layers_.size() * blocks_);
  for (std::size_t l = 0; l < layers_.size(); ++l) {
    kernel_(&cells_[block_cells], &taken_[l * blocks_], blocks, layers_[l].weight,
            layers_[l].price);
    cells_updated_ += capacity - layers_[l].weight + block_cells;
  }
}

int Knapsack::first_worth(std::int64_t least, int low, int high) const {
  const std::int64_t* const table = &cells_[block_cells];
  return static_cast<int>(std::lower_bound(table + low, table + high, least) - table);
}

Pattern Knapsack::trace(std::size_t layers, int weight) const {
  Pattern pattern;
  for (std::size_t l = layers; l-- > 0 && weight > 0;) {
    const Layer& layer = layers_[l];
    if (layer.weight > weight) continue;
    if ((taken_[l * blocks_ + weight / block_cells] >> (weight % block_cells) & 1) != 0) {
      add_copies(pattern, layer.group, layer.copies);
      weight -= layer.weight;
    }
  }
  return pattern;
}

}  // namespace binflow
