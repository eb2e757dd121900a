#include "lib/presolve/presolved.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>

namespace binflow {
namespace {

constexpr Size full_bin = Size{1} << 20;

struct Group {
  std::vector<Size> size;
  std::vector<PackedItem> members{};
  Count demand = 0;
  Size rank = 0;
};

/// The instance's stock, with the kerf, and a dimension for the limit on items.
std::vector<StockType> widened_stock(const Instance& instance) {
  std::vector<StockType> stock = instance.stock;
  for (StockType& type : stock) {
    if (instance.kerf > 0) type.capacity[0] += instance.kerf;
    if (instance.max_items) type.capacity.push_back(*instance.max_items);
    if (stock.size() == 1) type.cost = 1;
  }
  return stock;
}

/// Items merge if they have the same sizes and no conflicts, even with themselves.
std::vector<Group> merge_items(const Instance& instance, const std::vector<int>& degree) {
  std::vector<Group> groups;
  std::map<std::vector<Size>, std::size_t> known;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Item& item = instance.items[i];
    if (item.demand == 0) continue;
    std::size_t group = groups.size();
    if (degree[i] == 0 && !(instance.binary && item.demand > 1)) {
      group = known.try_emplace(item.size, group).first->second;
    }
    if (group == groups.size()) {
      groups.push_back({item.size});
      if (instance.kerf > 0) groups.back().size[0] += instance.kerf;
      if (instance.max_items) groups.back().size.push_back(1);
    }
    groups[group].members.push_back({i, item.demand});
    groups[group].demand += item.demand;
  }
  return groups;
}

/// The mean share of the largest capacity over the dimensions, and a little for each conflict.
Size rank_of(const Group& group, const std::vector<Size>& largest, Size conflicts, Size items) {
  constexpr Size all_conflicts = 1 << 10;
  Size shares = 0;
  for (std::size_t d = 0; d < largest.size(); ++d) {
    if (largest[d] > 0) shares += static_cast<Size>(Wide{group.size[d]} * full_bin / largest[d]);
  }
  return 1 + shares / std::max(1, length(largest)) +
         all_conflicts * std::min(conflicts, items) / items;
}

void link_conflicts(const Instance& instance, Presolved& presolved) {
  std::vector<int> group_of(instance.items.size(), -1);
  presolved.conflicts.resize(presolved.groups());
  for (int g = 0; g < presolved.groups(); ++g) {
    for (const auto& [item, demand] : presolved.members[g]) {
      group_of[item] = g;
      if (instance.binary && demand > 1) presolved.conflicts[g].push_back(g);
    }
  }
  for (const auto& [first, second] : instance.conflicts) {
    if (group_of[first] < 0 || group_of[second] < 0) continue;
    presolved.conflicts[group_of[first]].push_back(group_of[second]);
    presolved.conflicts[group_of[second]].push_back(group_of[first]);
  }
  for (std::vector<int>& conflicts : presolved.conflicts) {
    std::sort(conflicts.begin(), conflicts.end());
    conflicts.erase(std::unique(conflicts.begin(), conflicts.end()), conflicts.end());
    presolved.has_conflicts = presolved.has_conflicts || !conflicts.empty();
  }
}

void reduce_costs(Presolved& presolved) {
  std::int64_t divisor = 0;
  for (const StockType& type : presolved.stock) divisor = std::gcd(divisor, type.cost);
  presolved.cost_unit = std::max<std::int64_t>(divisor, 1);
  for (StockType& type : presolved.stock) {
    if (Wide{type.cost} * total_demand(presolved.surrogate) > max_total_demand) {
      throw std::invalid_argument(
          "a bin of the dearest stock for each piece would cost more than 10^15");
    }
    type.cost /= presolved.cost_unit;
  }
}

}  // namespace

Presolved::Presolved(const CuttingStock& problem)
    : surrogate(problem), stock{{{problem.capacity}}}, conflicts(problem.groups.size()) {
  for (const SizeGroup& group : problem.groups) sizes.push_back(group.size);
}

Presolved::Presolved(const Instance& instance) : stock(widened_stock(instance)) {
  if (binflow::is_cutting_stock(instance)) {
    *this = Presolved(in_lowest_terms(group_sizes(instance)));
    members = members_by_size(instance);
    return;
  }
  std::vector<int> degree(instance.items.size());
  for (const auto& [first, second] : instance.conflicts) {
    ++degree[first];
    ++degree[second];
  }
  std::vector<Group> merged = merge_items(instance, degree);
  if (length(merged) > max_general_groups) {
    throw std::invalid_argument("beyond plain bin packing, the limit is 20000 different items");
  }
  std::vector<Size> largest(dimensions());
  for (const StockType& type : stock) {
    for (int d = 0; d < dimensions(); ++d) largest[d] = std::max(largest[d], type.capacity[d]);
  }
  is_cutting_stock = false;
  is_one_dimensional =
      dimensions() == 1 &&
      std::all_of(merged.begin(), merged.end(), [](const Group& g) { return g.size[0] > 0; });
  for (Group& group : merged) {
    group.rank = is_one_dimensional
                     ? group.size[0]
                     : rank_of(group, largest, degree[group.members[0].item], length(merged));
  }
  std::stable_sort(merged.begin(), merged.end(),
                   [](const Group& a, const Group& b) { return a.rank > b.rank; });
  surrogate.capacity = is_one_dimensional ? largest[0] : full_bin;
  for (Group& group : merged) {
    surrogate.groups.push_back({group.rank, group.demand});
    sizes.insert(sizes.end(), group.size.begin(), group.size.end());
    members.push_back(std::move(group.members));
  }
  link_conflicts(instance, *this);
  reduce_costs(*this);
}

bool Presolved::in_conflict(int first, int second) const {
  return std::binary_search(conflicts[first].begin(), conflicts[first].end(), second);
}

Count Presolved::cost_of(const Packing& packing) const {
  Count cost = 0;
  for (const PackedBin& bin : packing) cost += bin.count * stock[bin.stock].cost;
  return cost;
}

Count Presolved::max_cost() const {
  std::int64_t dearest = 0;
  for (const StockType& type : stock) dearest = std::max(dearest, type.cost);
  return dearest * total_demand(surrogate);
}

bool Presolved::is_in_stock(const Packing& packing) const {
  std::vector<Count> used(stock.size());
  return std::all_of(packing.begin(), packing.end(), [&](const PackedBin& bin) {
    return (used[bin.stock] += bin.count) <= stock[bin.stock].quantity.value_or(max_total_demand);
  });
}

Count Presolved::copies_within(int group, std::span<const Size> room, Count wanted) const {
  const Count copies = copies_that_fit(size_of(group), room, wanted);
  return copies > 1 && in_conflict(group, group) ? 1 : copies;
}

bool Presolved::allows(const PackedBin& bin) const {
  std::vector<Size> room = stock[bin.stock].capacity;
  for (const auto& [item, copies] : bin.items) {
    const auto group = static_cast<int>(item);
    if (copies_within(group, room, copies) < copies) return false;
    occupy(room, size_of(group), copies);
    const auto clashes = [&](const PackedItem& other) {
      return static_cast<int>(other.item) != group &&
             in_conflict(group, static_cast<int>(other.item));
    };
    if (has_conflicts && std::any_of(bin.items.begin(), bin.items.end(), clashes)) return false;
  }
  return true;
}

}  // namespace binflow
