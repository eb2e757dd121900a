// The packing checker. It shares no code with the solvers whose answers it judges.

#include <binflow/packing.hpp>

#include <algorithm>
#include <limits>
#include <set>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

using Fault = std::optional<std::string>;

/// The sizes of a bin's pieces in one dimension, with the kerf between them.
Wide taken_up(const Instance& instance, const PackedBin& bin, std::size_t dimension) {
  Wide load = bin.items.empty() ? 0 : -instance.kerf;
  for (const auto& [item, count] : bin.items)
    load += Wide{count} * (size_in(instance, item, bin.stock)[dimension] + instance.kerf);
  return load;
}

class Checker {
 public:
  explicit Checker(const Instance& instance)
      : instance_(instance),
        conflicts_(instance.items.size()),
        in_bin_(instance.items.size()),
        packed_(instance.items.size()),
        used_(instance.stock.size()),
        barred_(instance.barred) {
    std::ranges::sort(barred_);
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
    if (bin.items.empty()) return std::nullopt;
    if (Fault fault = contents_fault(bin)) return fault;
    return materials_.empty() ? std::nullopt : material_fault(bin);
  }

  [[nodiscard]] Fault totals() const {
    for (std::size_t i = 0; i < packed_.size(); ++i) {
      if (packed_[i] != instance_.items[i].demand && !may_leave_out(instance_, i))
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
      if (taken_up(instance_, bin, d) + 2 * instance_.trim > capacity[d]) return true;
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

  [[nodiscard]] Fault contents_fault(const PackedBin& bin) const {
    std::set<std::string_view> colours;
    for (const auto& [item, count] : bin.items) {
      if (std::ranges::binary_search(barred_, std::pair(item, bin.stock)))
        return "holds item " + std::to_string(item) + ", which is barred from its stock type";
      if (!instance_.colours.empty() && !instance_.colours[item].empty())
        colours.insert(instance_.colours[item]);
    }
    if (std::ssize(colours) > instance_.max_colours.value_or(0)) return "holds too many colours";
    if (!instance_.min_loads.empty() && load_of(instance_, bin) < instance_.min_loads[bin.stock])
      return "is short of its minimum load";
    return std::nullopt;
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
  std::vector<std::pair<std::size_t, std::size_t>> barred_;
};

/// Checks the rules `together` and `before`, whose items have one piece each.
Fault placement_fault(const Instance& instance, const Packing& packing) {
  if (instance.together.empty() && instance.before.empty()) return std::nullopt;
  if (!instance.before.empty() && !std::ranges::is_sorted(packing, {}, &PackedBin::stock))
    return "the bins are not listed in the order of their stock types";
  std::vector<std::optional<std::size_t>> place(instance.items.size());
  for (std::size_t b = 0; b < packing.size(); ++b) {
    for (const PackedItem& entry : packing[b].items) place[entry.item] = b;
  }
  for (const std::vector<std::size_t>& group : instance.together) {
    for (const std::size_t item : group) {
      if (place[item] != place[group[0]])
        return "item " + std::to_string(item) + " is not with item " + std::to_string(group[0]);
    }
  }
  for (const auto& [first, second] : instance.before) {
    if (place[second] && place[first] > place[second])
      return "item " + std::to_string(first) + " comes after item " + std::to_string(second);
  }
  return std::nullopt;
}

}  // namespace

Count bin_count(const Packing& packing) {
  Count bins = 0;
  for (const PackedBin& bin : packing) bins += bin.count;
  return bins;
}

Count objective_of(const Instance& instance, const Packing& packing) {
  if (balances_loads(instance.goal)) {
    const auto [least, largest] = load_range(instance, packing);
    if (instance.goal == Goal::spread) return largest - least;
    return instance.goal == Goal::least_load ? least : largest;
  }
  Wide total = 0;
  for (const PackedBin& bin : packing) {
    if (bin.items.empty() && is_extended(instance)) continue;
    Wide cost = minimises_cost(instance) ? instance.stock[bin.stock].cost : 1;
    for (const auto& [item, count] : bin.items)
      cost += Wide{count} * cost_in(instance, item, bin.stock);
    total += cost * bin.count;
    if (total > std::numeric_limits<Count>::max()) return std::numeric_limits<Count>::max();
  }
  if (!instance.values.empty()) {
    for (const auto& [item, count] : unpacked_of(instance, packing))
      total += Wide{count} * instance.values[item].value_or(0);
  }
  return static_cast<Count>(total);
}

std::optional<std::string> find_fault(const Instance& instance, const Packing& packing) {
  Checker checker(instance);
  for (std::size_t b = 0; b < packing.size(); ++b) {
    if (const Fault fault = checker.add(packing[b]))
      return "bin entry " + std::to_string(b) + " " + *fault;
  }
  if (Fault fault = checker.totals()) return fault;
  return placement_fault(instance, packing);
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

Size load_of(const Instance& instance, const PackedBin& bin) {
  return static_cast<Size>(taken_up(instance, bin, 0));
}

std::pair<Size, Size> load_range(const Instance& instance, const Packing& packing) {
  Size least = max_size;
  Size largest = 0;
  Wide unlisted = 0;
  for (const StockType& type : instance.stock) unlisted += type.quantity.value_or(0);
  for (const PackedBin& bin : packing) {
    const Size load = load_of(instance, bin);
    least = std::min(least, load);
    largest = std::max(largest, load);
    unlisted -= bin.count;
  }
  return {unlisted > 0 || packing.empty() ? 0 : least, largest};
}

std::vector<Size> room_of(const Instance& instance, const PackedBin& bin) {
  std::vector<Size> room = instance.stock[bin.stock].capacity;
  for (std::size_t d = 0; d < room.size(); ++d)
    room[d] -= static_cast<Size>(taken_up(instance, bin, d)) + 2 * instance.trim;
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
