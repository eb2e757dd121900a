#include "lib/presolve/members.hpp"

#include <algorithm>
#include <map>

namespace binflow {
namespace {

/// Hands out the pieces of each group, item by item.
class PieceSupply {
 public:
  explicit PieceSupply(Members members) : members_(std::move(members)), next_(members_.size()) {}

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

  Members members_;
  std::vector<std::size_t> next_;
};

}  // namespace

Packing with_items(const Packing& packing, Members items) {
  PieceSupply supply(std::move(items));
  Packing restored;
  for (const PackedBin& alike : packing) {
    for (Count left = alike.count; left > 0; left -= restored.back().count) {
      restored.push_back(supply.take(alike.items, left));
      restored.back().stock = alike.stock;
    }
  }
  return restored;
}

std::optional<Packing> with_types(Packing packing, Members types,
                                  std::span<const int> class_of_stock) {
  std::vector<std::size_t> next(types.size());
  Packing typed;
  for (PackedBin& bin : packing) {
    const int of_class = class_of_stock[bin.stock];
    for (Count count = bin.count; count > 0;) {
      if (next[of_class] == types[of_class].size()) return std::nullopt;
      auto& [type, left] = types[of_class][next[of_class]];
      const Count taken = std::min(count, left);
      count -= taken;
      if ((left -= taken) == 0) ++next[of_class];
      if (taken > 0)
        typed.push_back({taken, count > 0 ? bin.items : std::exchange(bin.items, {}), type});
    }
  }
  return typed;
}

Packing with_groups(const Packing& packing, const Members& items) {
  std::vector<std::optional<std::size_t>> group_of;
  for (std::size_t group = 0; group < items.size(); ++group) {
    for (const PackedItem& member : items[group]) {
      if (member.item >= group_of.size()) group_of.resize(member.item + 1);
      group_of[member.item] = group;
    }
  }
  Packing grouped;
  for (const PackedBin& given : packing) {
    std::map<std::size_t, Count> pieces;
    for (const auto& [item, copies] : given.items) {
      if (item < group_of.size() && group_of[item]) pieces[*group_of[item]] += copies;
    }
    if (!pieces.empty()) grouped.push_back({given.count, {}, given.stock});
    for (const auto& [group, copies] : pieces) grouped.back().items.push_back({group, copies});
  }
  return grouped;
}

}  // namespace binflow
