// Translates packings between a Presolved and its Model.

#include <algorithm>

#include "lib/presolve/presolved.hpp"

namespace binflow {

std::optional<Packing> Presolved::restore(const Packing& packing) const {
  Packing restored = with_items(packing, members);
  if (!weightless.empty()) {
    if (restored.empty()) restored.emplace_back();
    if (restored.back().count > 1) {
      --restored.back().count;
      restored.push_back({1, restored.back().items, restored.back().stock});
    }
    restored.back().items.insert(restored.back().items.end(), weightless.begin(), weightless.end());
  }
  return with_bin_types(std::move(restored));
}

Packing Presolved::regroup(const Packing& packing) const {
  Packing grouped = with_groups(packing, members);
  for (PackedBin& bin : grouped) {
    // The stock types of a class get smaller and cheaper, so the last one that fits is the best.
    const auto past = std::ranges::upper_bound(class_of_stock, class_of_type[bin.stock]);
    bin.stock = past - class_of_stock.begin() - 1;
    while (!allows(bin)) --bin.stock;
  }
  return grouped;
}

}  // namespace binflow
