// The packing checker. It shares no code with the solvers whose answers it judges.

#include <binflow/packing.hpp>

#include <algorithm>
#include <limits>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

using Fault = std::optional<std::string>;

class Checker {
 public:
  explicit Checker(const Instance& instance)
      : instance_(instance),
        conflicts_(instance.items.size()),
        in_bin_(instance.items.size()),
        packed_(instance.items.size()),
        used_(instance.stock.size()) {
    for (const auto& [first, second] : instance.conflicts) conflicts_[first].push_back(second);
    if (!instance.materials.empty()) materials_.resize(instance.items.size());
    for (const Material& material : instance.materials) {
      for (const std::size_t item : material.items) materials_[item] = &material;
    }
  }

  Fault add(const PackedBin& bin) {
    if (bin.stock >= instance_.stock.size()) return "uses a stock type that does not exist";
    if (!is_count(bin.count)) return "has a count outside 1..10^15";
    Wide pieces = 0;
    for (const auto& [item, count] : bin.items) {
      if (item >= instance_.items.size()) return "holds an item that does not exist";
      if (!is_count(count)) return "has a count outside 1..10^15";
      in_bin_[item] += count;
      pieces += count;
      if (instance_.binary && in_bin_[item] > 1) return "holds an item twice";
      packed_[item] += Wide{count} * bin.count;
      if (packed_[item] > instance_.items[item].demand)
        return "holds a surplus of item " + std::to_string(item);
    }
    used_[bin.stock] += bin.count;
    if (overfull(bin)) return "is overfull";
    if (instance_.max_items && pieces > *instance_.max_items) return "holds too many items";
    if (has_conflict(bin)) return "holds items that are in conflict";
    for (const PackedItem& entry : bin.items) in_bin_[entry.item] = 0;
    return materials_.empty() || bin.items.empty() ? std::nullopt : material_fault(bin);
  }

  [[nodiscard]] Fault totals() const {
    for (std::size_t i = 0; i < packed_.size(); ++i) {
      if (packed_[i] != instance_.items[i].demand && !instance_.partial)
        return "pieces of item " + std::to_string(i) + " are missing";
    }
    for (std::size_t k = 0; k < used_.size(); ++k) {
      const std::optional<Count>& quantity = instance_.stock[k].quantity;
      if (quantity && used_[k] > *quantity)
        return "more of stock type " + std::to_string(k) + " is used than there is";
    }
    return std::nullopt;
  }

 private:
  static bool is_count(Count count) { return count >= 1 && count <= max_total_demand; }

  [[nodiscard]] bool overfull(const PackedBin& bin) const {
    const std::vector<Size>& capacity = instance_.stock[bin.stock].capacity;
    for (std::size_t d = 0; d < capacity.size(); ++d) {
      Wide load = 2 * instance_.trim - instance_.kerf;
      for (const auto& [item, count] : bin.items)
        load += Wide{count} * (instance_.items[item].size[d] + instance_.kerf);
      if (load > capacity[d]) return true;
    }
    return false;
  }

  [[nodiscard]] bool has_conflict(const PackedBin& bin) const {
    for (const PackedItem& entry : bin.items) {
      for (const std::size_t opponent : conflicts_[entry.item]) {
        if (in_bin_[opponent] > (opponent == entry.item ? 1 : 0)) return true;
      }
    }
    return false;
  }

  [[nodiscard]] Fault material_fault(const PackedBin& bin) const {
    const Material* const material = materials_[bin.items[0].item];
    for (const PackedItem& entry : bin.items) {
      if (materials_[entry.item] != material) return "mixes materials";
    }
    if (std::ranges::find(material->stock, bin.stock) == material->stock.end())
      return "uses the stock of another material";
    return std::nullopt;
  }

  const Instance& instance_;
  std::vector<const Material*> materials_;
  std::vector<std::vector<std::size_t>> conflicts_;
  std::vector<Count> in_bin_;
  std::vector<Wide> packed_;
  std::vector<Wide> used_;
};

}  // namespace

Count bin_count(const Packing& packing) {
  Count bins = 0;
  for (const PackedBin& bin : packing) bins += bin.count;
  return bins;
}

Count objective_of(const Instance& instance, const Packing& packing) {
  Wide total = 0;
  for (const PackedBin& bin : packing) {
    total += Wide{bin.count} * (instance.stock.size() == 1 ? 1 : instance.stock[bin.stock].cost);
    if (total > std::numeric_limits<Count>::max()) return std::numeric_limits<Count>::max();
  }
  return static_cast<Count>(total);
}

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing) {
  Checker checker(instance);
  for (std::size_t b = 0; b < packing.size(); ++b) {
    if (const Fault fault = checker.add(packing[b]))
      return "bin entry " + std::to_string(b) + " " + *fault;
  }
  return checker.totals();
}

std::vector<PackedItem> unpacked_of(const Instance& instance, const Packing& packing) {
  std::vector<PackedItem> left;
  left.reserve(instance.items.size());
  for (const Item& item : instance.items) left.push_back({left.size(), item.demand});
  for (const PackedBin& bin : packing) {
    for (const auto& [item, count] : bin.items) left[item].count -= count * bin.count;
  }
  std::erase_if(left, [](const PackedItem& entry) { return entry.count == 0; });
  return left;
}

std::vector<Size> room_of(const Instance& instance, const PackedBin& bin) {
  std::vector<Size> room = instance.stock[bin.stock].capacity;
  for (std::size_t d = 0; d < room.size(); ++d) {
    room[d] += (bin.items.empty() ? 0 : instance.kerf) - 2 * instance.trim;
    for (const auto& [item, count] : bin.items)
      room[d] -= count * (instance.items[item].size[d] + instance.kerf);
  }
  return room;
}

Size leftover_of(const Instance& instance, const PackedBin& bin) {
  return std::max<Size>(0, room_of(instance, bin).at(0) - (bin.items.empty() ? 0 : instance.kerf));
}

Size longest_leftover(const Instance& instance, const Packing& packing) {
  Size longest = 0;
  for (const PackedBin& bin : packing) longest = std::max(longest, leftover_of(instance, bin));
  return longest;
}

}  // namespace binflow
