#include "lib/heuristics/completion.hpp"

#include <algorithm>

namespace binflow {

void PartialPacking::add(const Pattern& pattern, Count count) {
  while (count > 0) {
    PackedBin bin{.count = count};
    for (const auto& [group, copies] : pattern) {
      const Count needed = left_.groups[group].demand;
      if (needed == 0) continue;
      bin.items.push_back({static_cast<std::size_t>(group), std::min(copies, needed)});
      bin.count = std::min(bin.count, needed / bin.items.back().count);
    }
    if (bin.items.empty()) return;
    for (const auto& [group, copies] : bin.items) left_.groups[group].demand -= copies * bin.count;
    count -= bin.count;
    bins_ += bin.count;
    packing_.push_back(std::move(bin));
  }
}

CuttingStock PartialPacking::remainder() const {
  CuttingStock remainder = left_;
  std::erase_if(remainder.groups, [](const SizeGroup& group) { return group.demand == 0; });
  return remainder;
}

Packing PartialPacking::finish(Packing rest) && {
  std::vector<std::size_t> original;
  for (std::size_t g = 0; g < left_.groups.size(); ++g) {
    if (left_.groups[g].demand > 0) original.push_back(g);
  }
  for (PackedBin& bin : rest) {
    for (PackedItem& entry : bin.items) entry.item = original[entry.item];
    packing_.push_back(std::move(bin));
  }
  return std::move(packing_);
}

Pattern pattern_of(const PackedBin& bin) {
  Pattern pattern;
  for (const auto& [group, copies] : bin.items)
    add_copies(pattern, static_cast<int>(group), copies);
  return pattern;
}

}  // namespace binflow
