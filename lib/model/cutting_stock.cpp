#include "lib/model/cutting_stock.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <stdexcept>

#include "lib/model/parts.hpp"
#include "lib/support/decimal_text.hpp"

namespace binflow {
namespace {

/// Hands out the pieces of each group, item by item.
class Supply {
 public:
  explicit Supply(Members members) : members_(std::move(members)), next_(members_.size()) {}

  /// Takes up to `most` bins of the given groups: as many as get the very same items.
  PackedBin take(const std::vector<PackedItem>& groups, Count most) {
    PackedBin bin{.count = most};
    for (const auto& [group, count] : groups) {
      bin.count = std::min(bin.count, std::max<Count>(1, current(group).count / count));
    }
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

void add_weightless_items(const Instance& instance, Packing& packing) {
  std::vector<PackedItem> weightless;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Item& item = instance.items[i];
    if (item.size[0] + instance.kerf == 0 && item.demand > 0)
      weightless.push_back({i, item.demand});
  }
  if (weightless.empty()) return;
  if (packing.empty()) packing.emplace_back();
  if (packing.back().count > 1) {
    --packing.back().count;
    packing.push_back({.count = 1, .items = packing.back().items});
  }
  packing.back().items.insert(packing.back().items.end(), weightless.begin(), weightless.end());
}

}  // namespace

Members members_by_size(const Instance& instance) {
  std::vector<std::pair<Size, std::size_t>> order;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Item& item = instance.items[i];
    if (item.size[0] + instance.kerf > 0 && item.demand > 0) order.emplace_back(-item.size[0], i);
  }
  std::sort(order.begin(), order.end());
  Members members;
  for (std::size_t p = 0; p < order.size(); ++p) {
    if (p == 0 || order[p].first != order[p - 1].first) members.emplace_back();
    members.back().push_back({order[p].second, instance.items[order[p].second].demand});
  }
  return members;
}

Wide total_size(const CuttingStock& problem) {
  Wide total = 0;
  for (const auto& [size, demand] : problem.groups) total += Wide{size} * demand;
  return total;
}

Count total_demand(const CuttingStock& problem) {
  Count pieces = 0;
  for (const SizeGroup& group : problem.groups) pieces += group.demand;
  return pieces;
}

bool is_cutting_stock(const Instance& instance) {
  const StockType& type = instance.stock.front();
  return instance.stock.size() == 1 && type.capacity.size() == 1 && !type.quantity &&
         instance.conflicts.empty() && !instance.max_items && !instance.binary &&
         is_plain(instance);
}

void require_cutting_stock(const Instance& instance) {
  validate(instance);
  if (!is_cutting_stock(instance)) {
    throw std::invalid_argument(
        "this needs plain bin packing: one dimension, one unlimited stock type and no other rule");
  }
}

bool fits_some_stock(const Instance& instance, const Item& item) {
  return std::any_of(instance.stock.begin(), instance.stock.end(), [&](const StockType& type) {
    return std::equal(item.size.begin(), item.size.end(), type.capacity.begin(),
                      std::less_equal<>());
  });
}

std::optional<std::size_t> find_oversized(const Instance& instance) {
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    if (instance.items[i].demand > 0 && !fits_some_stock(instance, instance.items[i])) return i;
  }
  return std::nullopt;
}

std::string describe_oversized(const Instance& instance, std::size_t item) {
  const auto text = [&](const std::vector<Size>& sizes) {
    std::string joined;
    for (const Size size : sizes)
      joined += (joined.empty() ? "" : " x ") + decimal_text(size, instance.size_places);
    return joined;
  };
  const std::string& label = instance.items[item].label;
  return "item " + std::to_string(item) + (label.empty() ? "" : " (" + label + ")") + " has size " +
         text(instance.items[item].size) +
         (instance.stock.size() > 1
              ? std::string(", which fits no stock type") +
                    (instance.materials.empty() ? "" : " of its material")
              : ", more than the capacity " + text(instance.stock[0].capacity)) +
         (instance.trim > 0 ? " less a trim of " + text({instance.trim}) + " at each end" : "");
}

CuttingStock group_sizes(const Instance& instance) {
  CuttingStock problem{instance.stock[0].capacity[0] + instance.kerf, {}};
  for (const std::vector<PackedItem>& members : members_by_size(instance)) {
    SizeGroup group{instance.items[members[0].item].size[0] + instance.kerf, 0};
    for (const PackedItem& member : members) group.demand += member.count;
    problem.groups.push_back(group);
  }
  return problem;
}

CuttingStock in_lowest_terms(CuttingStock problem) {
  Size divisor = 0;
  for (const SizeGroup& group : problem.groups) divisor = std::gcd(divisor, group.size);
  if (divisor <= 1) return problem;
  for (SizeGroup& group : problem.groups) group.size /= divisor;
  problem.capacity /= divisor;
  return problem;
}

Packing ungroup(const Instance& instance, Members members, const Packing& presolved) {
  Supply supply(std::move(members));
  Packing packing;
  for (const PackedBin& bins : presolved) {
    for (Count left = bins.count; left > 0; left -= packing.back().count) {
      packing.push_back(supply.take(bins.items, left));
      packing.back().stock = bins.stock;
    }
  }
  if (is_cutting_stock(instance)) add_weightless_items(instance, packing);
  return packing;
}

}  // namespace binflow
