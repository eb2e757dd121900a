#include "lib/knapsack/knapsack.hpp"

#include <algorithm>

#include "lib/support/bundles.hpp"

namespace binflow {

void split_into_bundles(std::span<const KnapsackItem> items, int capacity, Fill fill,
                        std::vector<KnapsackItem>& bundles) {
  bundles.clear();
  for (const KnapsackItem& item : items) {
    if (fill == Fill::at_most && item.price <= 0) continue;
    for_each_bundle(copies_that_fit(item.weight, capacity, item.copies), [&](Count bundle) {
      const auto copies = static_cast<int>(bundle);
      bundles.push_back(
          {item.group, copies * item.weight, copies, copies * item.price, item.colour});
    });
  }
}

std::int64_t Knapsack::solve(std::span<const KnapsackItem> items, int capacity, Fill fill) {
  constexpr int cells_per_work = 4;
  split_into_bundles(items, capacity, fill, layers_);
  const int blocks = capacity / block_cells + 1;
  blocks_ = blocks;
  cells_.assign((blocks_ + 1) * block_cells, fill == Fill::at_most ? 0 : unreached_value);
  std::fill_n(cells_.begin(), block_cells, unreached_value);
  cells_[block_cells] = 0;
  if (taken_.size() < layers_.size() * blocks_) taken_.resize(layers_.size() * blocks_);
  std::int64_t cells = 0;
  for (std::size_t l = 0; l < layers_.size(); ++l) {
    kernel_(&cells_[block_cells], &taken_[l * blocks_], blocks, layers_[l].weight,
            layers_[l].price);
    cells += capacity - layers_[l].weight + block_cells;
  }
  return cells / cells_per_work;
}

std::vector<Pattern> Knapsack::best_by_last_item(int weight) const {
  std::vector<Pattern> patterns;
  for (std::size_t l = 0; l < layers_.size(); ++l) {
    const KnapsackItem& layer = layers_[l];
    if (layer.weight > weight || (l > 0 && layers_[l - 1].group == layer.group)) continue;
    patterns.push_back(trace(l, weight - layer.weight));
    add_copies(patterns.back(), layer.group, layer.copies);
  }
  return patterns;
}

Pattern Knapsack::trace(std::size_t layers, int weight) const {
  Pattern pattern;
  for (std::size_t l = layers; l-- > 0;) {
    const KnapsackItem& layer = layers_[l];
    if (layer.weight > weight) continue;
    if ((taken_[l * blocks_ + weight / block_cells] >> (weight % block_cells) & 1) != 0) {
      add_copies(pattern, layer.group, layer.copies);
      weight -= layer.weight;
    }
  }
  return pattern;
}

}  // namespace binflow
