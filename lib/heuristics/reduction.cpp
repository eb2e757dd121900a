// Martello and Toth's reduction (1990), for bins of one or two pieces. A piece goes with the
// largest one that fits beside it, if that fills the bin or no two others fit there. Any other
// companions could be swapped for that one, so some optimal packing has this bin.

#include "lib/heuristics/heuristics.hpp"

#include <algorithm>
#include <map>

namespace binflow {
namespace {

using Pieces = std::map<Size, PackedItem>;

/// Whether two pieces fit into `room`, after one piece of the size `taken` has gone.
bool two_fit(const Pieces& left, Size taken, Size room) {
  Count wanted = 2;
  for (auto entry = left.begin(); entry != left.end() && wanted > 0; ++entry) {
    const Count copies = std::min(wanted, entry->second.count - (entry->first == taken ? 1 : 0));
    room -= copies * entry->first;
    wanted -= copies;
  }
  return wanted == 0 && room >= 0;
}

}  // namespace

Packing dominant_bins(const CuttingStock& problem) {
  Pieces left;
  for (std::size_t g = 0; g < problem.groups.size(); ++g) {
    left.emplace_hint(left.begin(), problem.groups[g].size,
                      PackedItem{g, problem.groups[g].demand});
  }
  Packing packing;
  for (const SizeGroup& group : problem.groups) {
    const Size room = problem.capacity - group.size;
    for (auto piece = left.find(group.size); piece != left.end(); piece = left.find(group.size)) {
      // Larger pieces that are left were not dominated, and may still be the best partner.
      auto partner = left.upper_bound(room);
      if (partner != left.begin() && std::prev(partner) == piece && piece->second.count == 1)
        --partner;
      PackedBin bin{piece->second.count, {{piece->second.item, 1}}};
      if (partner != left.begin()) {
        --partner;
        if (partner->first != room && two_fit(left, group.size, room)) break;
        if (partner == piece) {
          bin = {bin.count / 2, {{piece->second.item, 2}}};
        } else {
          bin.count = std::min(bin.count, partner->second.count);
          bin.items.push_back({partner->second.item, 1});
        }
      }
      for (const auto& [g, copies] : bin.items) {
        const auto entry = left.find(problem.groups[g].size);
        entry->second.count -= copies * bin.count;
        if (entry->second.count == 0) left.erase(entry);
      }
      packing.push_back(std::move(bin));
    }
  }
  return packing;
}

}  // namespace binflow
