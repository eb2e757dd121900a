// Translates packings between a Presolved and its Model.

#include <algorithm>
#include <map>

#include "lib/presolve/presolved.hpp"

namespace binflow {
namespace {

/// Hands out the pieces of each group, item by item.
class PieceSupply {
 public:
  explicit PieceSupply(std::vector<std::vector<PackedItem>> members)
      : members_(std::move(members)), next_(members_.size()) {}

  /// Takes up to `most` bins of the given groups: as many as get the very same items.
  PackedBin take(const std::vector<PackedItem>& groups, Count most) {
    PackedBin bin{.count = most};
    for (const auto& [group, count] : groups)
      bin.count = std::min(bin.count, std::max<Count>(1, current(group).count / count));
    for (const auto& [group, count] : groups) {
      for (Count wanted = count; wanted > 0;) {
        PackedItem& member = current(group);
        const Count taken = std::min(wanted, member.count);
        bin.items.push_back({member.item, taken});
        wanted -= taken;
        member.count -= taken * bin.count;
        if (member.count == 0) ++next_[group];
      }
    }
    return bin;
  }

 private:
  PackedItem& current(std::size_t group) { return members_.at(group).at(next_.at(group)); }

  std::vector<std::vector<PackedItem>> members_;
  std::vector<std::size_t> next_;
};

}  // namespace

std::optional<Packing> Presolved::restore(const Packing& packing) const {
  PieceSupply supply(members);
  Packing restored;
  for (const PackedBin& alike : packing) {
    for (Count left = alike.count; left > 0; left -= restored.back().count) {
      restored.push_back(supply.take(alike.items, left));
      restored.back().stock = alike.stock;
    }
  }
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

Packing Presolved::regroup(const Packing& packing, int items) const {
  std::vector<int> group_of(items, -1);
  for (int g = 0; g < groups(); ++g) {
    for (const PackedItem& member : members[g]) group_of[member.item] = g;
  }
  Packing grouped;
  for (const PackedBin& given : packing) {
    std::map<std::size_t, Count> pieces;
    for (const auto& [item, copies] : given.items) {
      if (group_of[item] >= 0) pieces[group_of[item]] += copies;
    }
    if (pieces.empty()) continue;
    // The stock types of a class get smaller and cheaper, so the last one that fits is the best.
    const auto past = std::ranges::upper_bound(class_of_stock, class_of_type[given.stock]);
    PackedBin bin{given.count, {}, static_cast<std::size_t>(past - class_of_stock.begin() - 1)};
    for (const auto& [group, copies] : pieces) bin.items.push_back({group, copies});
    while (!allows(bin)) --bin.stock;
    grouped.push_back(std::move(bin));
  }
  return grouped;
}

}  // namespace binflow
