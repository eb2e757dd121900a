#include "lib/heuristics/completion.hpp"

#include <algorithm>

#include "lib/heuristics/heuristics.hpp"

namespace binflow {

PartialPacking::PartialPacking(const Presolved& presolved) : presolved_(presolved) {
  for (const SizeGroup& group : presolved.surrogate.groups) demands_.push_back(group.demand);
  for (const StockType& type : presolved.stock)
    supply_.push_back(type.quantity.value_or(max_total_demand));
}

void PartialPacking::add(const Pattern& pattern, Count count, int stock) {
  for (count = std::min(count, supply_[stock]); count > 0;) {
    PackedBin bin{.count = count, .stock = static_cast<std::size_t>(stock)};
    for (const auto& [group, copies] : pattern) {
      if (demands_[group] == 0) continue;
      bin.items.push_back({static_cast<std::size_t>(group), std::min(copies, demands_[group])});
      bin.count = std::min(bin.count, demands_[group] / bin.items.back().count);
    }
    if (bin.items.empty()) return;
    for (const auto& [group, copies] : bin.items) demands_[group] -= copies * bin.count;
    count -= bin.count;
    supply_[stock] -= bin.count;
    cost_ += bin.count * presolved_.stock[stock].cost;
    packing_.push_back(std::move(bin));
  }
}

CuttingStock PartialPacking::remainder() const {
  CuttingStock remainder{presolved_.surrogate.capacity, {}};
  for (int g = 0; g < presolved_.groups(); ++g) {
    if (demands_[g] > 0)
      remainder.groups.push_back({presolved_.surrogate.groups[g].size, demands_[g]});
  }
  return remainder;
}

Packing PartialPacking::finish(Packing rest) && {
  std::vector<std::size_t> original;
  for (std::size_t g = 0; g < demands_.size(); ++g) {
    if (demands_[g] > 0) original.push_back(g);
  }
  for (PackedBin& bin : rest) {
    for (PackedItem& entry : bin.items) entry.item = original[entry.item];
    packing_.push_back(std::move(bin));
  }
  return std::move(packing_);
}

std::optional<Packing> PartialPacking::finish_greedily(Budget& budget) && {
  if (presolved_.is_cutting_stock)
    return std::move(*this).finish(first_fit_decreasing(remainder()));
  std::optional<Packing> rest = greedy_bins(presolved_, demands_, supply_, budget);
  if (rest) rest->insert(rest->begin(), packing_.begin(), packing_.end());
  return rest;
}

Pattern pattern_of(const PackedBin& bin) {
  Pattern pattern;
  for (const auto& [group, copies] : bin.items)
    add_copies(pattern, static_cast<int>(group), copies);
  return pattern;
}

PackedBin bin_of(const Pattern& pattern, Count count) {
  PackedBin bin{count};
  for (const auto& [group, copies] : pattern)
    bin.items.push_back({static_cast<std::size_t>(group), copies});
  return bin;
}

}  // namespace binflow
