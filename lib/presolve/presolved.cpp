#include "lib/presolve/presolved.hpp"

#include <algorithm>
#include <map>
#include <stdexcept>
#include <tuple>

#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

constexpr Size full_bin = Size{1} << 20;

struct Group {
  std::vector<PackedItem> members{};
  Size rank = 0;

  [[nodiscard]] int first() const { return static_cast<int>(members[0].item); }
};

/// The rules of a Model, by item.
struct ItemRules {
  explicit ItemRules(const Model& model)
      : colours(model.colours_by_item()), barred(model.by_item(model.barred)) {
    degree.resize(model.apart.empty() ? 0 : model.items());
    is_unique.resize(degree.size());
    for (const auto& [first, second] : model.apart) {
      if (first == second && model.demand[first] <= 1) continue;
      for (const int item : {first, second}) {
        is_unique[item] = true;
        degree[item] += first == second ? 0 : 1;
      }
    }
  }

  Model::Lists colours;
  Model::Lists barred;
  std::vector<int> degree;      ///< The number of conflicts with other items, if there are any.
  std::vector<bool> is_unique;  ///< An item with a conflict, even with itself, joins no group.
};

/// Merges the given items, and returns the groups by decreasing size in the first resource.
std::vector<Group> merge_items(const Model& model, const ItemRules& rules,
                               const std::vector<int>& items) {
  // Items are of one kind if they are equal in all but that first size.
  std::map<std::vector<Size>, int> kinds;
  std::vector<Size> description;
  std::vector<std::tuple<Size, int, int>> order;
  order.reserve(items.size());
  for (const int item : items) {
    description.clear();
    for (std::size_t r = 1; r < model.resources.size(); ++r)
      description.push_back(model.resources[r].size[item]);
    if (!rules.is_unique.empty()) description.push_back(rules.is_unique[item] ? item : -1);
    for (const Model::Lists* const lists : {&rules.colours, &rules.barred}) {
      if (lists->empty()) continue;
      description.insert(description.end(), (*lists)[item].begin(), (*lists)[item].end());
      description.push_back(-1);
    }
    order.emplace_back(model.resources.empty() ? 0 : -model.resources[0].size[item],
                       kinds.try_emplace(description, length(kinds)).first->second, item);
  }
  std::ranges::sort(order);
  std::vector<Group> groups;
  for (std::pair<Size, int> last{0, -1}; const auto& [size, kind, item] : order) {
    if (std::exchange(last, {size, kind}) != std::pair(size, kind)) groups.emplace_back();
    groups.back().members.push_back({static_cast<std::size_t>(item), model.demand[item]});
  }
  return groups;
}

/// The mean share of the largest capacity over the dimensions, and a little for each conflict.
Size rank_of(const Model& model, int item, const std::vector<Size>& largest, Size conflicts,
             Size groups) {
  Size shares = 0;
  for (std::size_t d = 0; d < largest.size(); ++d) {
    if (largest[d] > 0)
      shares += static_cast<Size>(Wide{model.resources[d].size[item]} * full_bin / largest[d]);
  }
  return 1 + shares / std::max(1, length(largest)) +
         tuning::rank_conflict_bonus * std::min(conflicts, groups) / groups;
}

void link_conflicts(const Model& model, Presolved& presolved) {
  presolved.conflicts.resize(presolved.groups());
  if (model.apart.empty()) return;
  std::vector<int> group_of(model.items(), -1);
  for (int g = 0; g < presolved.groups(); ++g) {
    for (const PackedItem& member : presolved.members[g]) group_of[member.item] = g;
  }
  for (const auto& [first, second] : model.apart) {
    if (group_of[first] < 0 || group_of[second] < 0) continue;
    if (first == second && model.demand[first] == 1) continue;
    presolved.conflicts[group_of[first]].push_back(group_of[second]);
    presolved.conflicts[group_of[second]].push_back(group_of[first]);
    presolved.has_conflicts = true;
  }
  for (std::vector<int>& conflicts : presolved.conflicts) sort_unique(conflicts);
}

}  // namespace

Presolved::Presolved(const CuttingStock& problem)
    : surrogate(problem), conflicts(problem.groups.size()) {
  stock = {{{problem.capacity}}};
  for (const SizeGroup& group : problem.groups) sizes.push_back(group.size);
}

Presolved::Presolved(const Model& model, PresolveOptions options)
    : Stock(model, options.merges_stock), most_colours(model.most_colours) {
  const ItemRules rules(model);
  is_exact = is_exact && !shares_supply && model.before.empty() && model.limits.empty() &&
             !model.has_least_loads();
  is_cutting_stock =
      dimensions() == 1 && has_identical_bins() && model.apart.empty() && rules.colours.empty();
  is_one_dimensional = dimensions() == 1;
  std::vector<int> items;
  for (int item = 0; item < model.items(); ++item) {
    if (model.demand[item] == 0) continue;
    if ((is_cutting_stock || ignores_weightless) && model.is_weightless(item)) {
      weightless.push_back({static_cast<std::size_t>(item), model.demand[item]});
    } else {
      items.push_back(item);
      is_one_dimensional = is_one_dimensional && model.resources[0].size[item] > 0;
    }
  }
  std::vector<Group> merged = merge_items(model, rules, items);
  if (!is_cutting_stock && length(merged) > max_general_groups)
    throw std::invalid_argument("beyond plain bin packing, the limit is 20000 different items");

  std::vector<Size> largest;
  for (const Resource& resource : model.resources)
    largest.push_back(std::ranges::max(resource.capacity));
  for (Group& group : merged) {
    const int item = group.first();
    group.rank = is_one_dimensional
                     ? model.resources[0].size[item]
                     : rank_of(model, item, largest, rules.degree.empty() ? 0 : rules.degree[item],
                               length(merged));
  }
  if (!is_cutting_stock)
    std::ranges::sort(merged, {}, [](const Group& g) { return std::pair(-g.rank, g.first()); });
  surrogate.capacity = is_one_dimensional ? largest[0] : full_bin;
  for (Group& group : merged) {
    const int item = group.first();
    SizeGroup& added = surrogate.groups.emplace_back(SizeGroup{group.rank});
    for (const PackedItem& member : group.members) added.demand += member.count;
    for (const Resource& resource : model.resources) sizes.push_back(resource.size[item]);
    if (!rules.colours.empty()) colours.push_back(rules.colours[item]);
    if (!rules.barred.empty()) {
      for (int& type : barred.emplace_back(rules.barred[item])) type = class_of_type[type];
      std::ranges::sort(barred.back());
    }
    members.push_back(std::move(group.members));
  }
  link_conflicts(model, *this);
  if (!is_cutting_stock || !options.divides_sizes) return;
  surrogate = in_lowest_terms(std::move(surrogate));
  stock[0].capacity[0] = surrogate.capacity;
  for (int g = 0; g < groups(); ++g) sizes[g] = surrogate.groups[g].size;
}

bool Presolved::admits(std::size_t stock_type, int group) const {
  return barred.empty() || !std::ranges::binary_search(barred[group], class_of_stock[stock_type]);
}

bool Presolved::add_colours(std::vector<int>& held, int group) const {
  if (colours.empty()) return true;
  std::vector<int> both;
  std::ranges::set_union(held, colours[group], std::back_inserter(both));
  if (length(both) > most_colours) return false;
  held = std::move(both);
  return true;
}

bool Presolved::in_conflict(int first, int second) const {
  return std::ranges::binary_search(conflicts[first], second);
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
  return std::ranges::all_of(packing, [&](const PackedBin& bin) {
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
    if (has_conflicts && std::ranges::any_of(bin.items, clashes)) return false;
  }
  return true;
}

}  // namespace binflow
