#include "lib/assignment/flat_model.hpp"

#include <functional>
#include <map>

#include "lib/presolve/stock.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

std::vector<const Sum*> sums_of(const Model& model) {
  std::vector<const Sum*> sums{&model.objective};
  for (const SumLimit& limit : model.limits) sums.push_back(&limit.sum);
  return sums;
}

/// Returns the groups of the items in demand that nothing tells apart, the largest first.
Members merge_equal_items(const Model& model) {
  std::vector<std::vector<Count>> descriptions(model.items());
  const auto describe = [&](const auto& rows) {
    for (int item = 0; item < length(rows); ++item) {
      descriptions[item].push_back(std::ssize(rows[item]));
      descriptions[item].insert(descriptions[item].end(), rows[item].begin(), rows[item].end());
    }
  };
  const auto describe_each = [&](const auto& values) {
    for (int item = 0; item < length(values); ++item) descriptions[item].push_back(values[item]);
  };
  for (const Resource& resource : model.resources) describe_each(resource.size);
  for (const Resource& resource : model.resources) describe(resource.size_by_type);
  describe_each(model.optional);
  describe(model.by_item(model.barred));
  describe(model.colours_by_item());
  for (const Sum* const sum : sums_of(model)) {
    for (const Term& term : sum->terms) {
      if (const auto* const cost = std::get_if<ItemCost>(&term)) describe(cost->price);
      if (const auto* const cost = std::get_if<OmissionCost>(&term)) describe_each(cost->price);
    }
  }
  for (const Model::Pairs* const pairs : {&model.apart, &model.before}) {
    for (const auto& [first, second] : *pairs) {
      if (first == second && model.demand[first] == 1) continue;
      for (const int item : {first, second}) descriptions[item].push_back(item);
    }
  }
  std::map<std::vector<Count>, std::vector<PackedItem>, std::greater<>> groups;
  for (std::size_t item = 0; item < descriptions.size(); ++item) {
    if (model.demand[item] > 0)
      groups[std::move(descriptions[item])].push_back({item, model.demand[item]});
  }
  Members members;
  for (auto& [description, items] : groups) members.push_back(std::move(items));
  return members;
}

void link_groups(const Model& model, FlatModel& flat) {
  std::vector<int> group_of(model.items(), -1);
  for (int group = 0; group < length(flat.items); ++group) {
    for (const PackedItem& member : flat.items[group]) group_of[member.item] = group;
  }
  const auto link = [&](const Model::Pairs& pairs, auto of_first, auto of_second) {
    for (const auto& [first, second] : pairs) {
      if (first == second || group_of[first] < 0 || group_of[second] < 0) continue;
      (flat.groups[group_of[first]].*of_first).push_back(group_of[second]);
      (flat.groups[group_of[second]].*of_second).push_back(group_of[first]);
    }
  };
  link(model.apart, &Group::conflicts, &Group::conflicts);
  link(model.before, &Group::later, &Group::earlier);
  for (const auto& [first, second] : model.apart) {
    if (first == second && model.demand[first] > 1) flat.groups[group_of[first]].is_solitary = true;
  }
  for (Group& group : flat.groups) {
    sort_unique(group.conflicts);
    flat.has_precedences = flat.has_precedences || !group.later.empty();
  }
}

/// Covers the solitary groups with disjoint cliques of their conflicts, greedily.
void gather_cliques(std::vector<Group>& groups) {
  const auto is_free = [&](int g) { return groups[g].is_solitary && groups[g].clique < 0; };
  for (int first = 0; first < length(groups); ++first) {
    std::vector<int> common = groups[first].conflicts;
    std::erase_if(common, std::not_fn(is_free));
    if (!is_free(first) || common.empty()) continue;
    groups[first].clique = first;
    while (!common.empty()) {
      Group& next = groups[common.front()];
      next.clique = first;
      std::erase_if(common, [&](int g) { return !std::ranges::binary_search(next.conflicts, g); });
    }
  }
}

void add_kind(const Model& model, const Model::Lists& barred, const std::vector<PackedItem>& types,
              FlatModel& flat) {
  const auto type = static_cast<int>(types[0].item);
  Kind& kind = flat.kinds.emplace_back();
  for (const PackedItem& member : types)
    kind.bins =
        std::min(kind.bins + model.supply[member.item].value_or(flat.pieces), max_total_demand);
  for (const Resource& resource : model.resources) {
    kind.capacity.push_back(resource.capacity[type]);
    kind.least_load.push_back(resource.least_load.empty() ? 0 : resource.least_load[type]);
  }
  kind.capacity.resize(flat.resources);
  kind.least_load.resize(flat.resources);
  kind.least_load_in_use = model.least_load_in_use.empty() ? 0 : model.least_load_in_use[type];
  for (int group = 0; group < length(flat.groups); ++group) {
    const auto item = static_cast<int>(flat.items[group][0].item);
    if (model.fits(item, type) && length(flat.groups[group].colours) <= flat.most_colours &&
        (barred.empty() || !std::ranges::binary_search(barred[item], type)))
      kind.admitted.push_back(group);
  }
  const auto varies = [](const Resource& resource) { return !resource.size_by_type.empty(); };
  if (!flat.sizes.empty() && std::ranges::none_of(model.resources, varies)) return;
  kind.size_table = length(flat.sizes);
  std::vector<Size>& table = flat.sizes.emplace_back();
  for (const std::vector<PackedItem>& members : flat.items) {
    for (const Resource& r : model.resources) table.push_back(r.size_in(members[0].item, type));
  }
  table.resize(flat.groups.size() * flat.resources);
}

}  // namespace

bool FlatModel::suits(const Model& model, std::int64_t most_entries) {
  const std::vector<int> classes = classify_bin_types(model);
  Wide rows = classes.empty() ? model.types() : std::ranges::max(classes) + 1;
  // With precedences, a search lays out every bin that can be used.
  if (!model.before.empty()) {
    const Count pieces = model.pieces();
    rows = 0;
    for (const std::optional<Count>& supply : model.supply)
      rows += std::min(supply.value_or(pieces), pieces);
  }
  return model.items() <= tuning::flat_items &&
         rows * (model.items() + tuning::flat_row_entries) * (1 + model.limits.size()) <=
             most_entries;
}

FlatModel::FlatModel(const Model& model)
    : resources(std::max(1, length(model.resources))),
      most_colours(model.most_colours),
      pieces(model.pieces()),
      items(merge_equal_items(model)) {
  const Model::Lists colours = model.colours_by_item();
  for (const std::vector<PackedItem>& members : items) {
    const auto item = static_cast<int>(members[0].item);
    Group& group = groups.emplace_back(Group{.is_optional = model.is_optional(item)});
    for (const PackedItem& member : members) group.demand += member.count;
    group.is_solitary = group.demand == 1;
    if (!colours.empty()) group.colours = colours[item];
  }
  link_groups(model, *this);
  gather_cliques(groups);
  const auto has_last_bin = [](const Sum* sum) { return sum->find<LastBin>() != nullptr; };
  const bool is_ordered = has_precedences || std::ranges::any_of(sums_of(model), has_last_bin);
  kind_of_type = is_ordered ? positions_below(model.types()) : classify_bin_types(model);
  types = types_by_class(model, kind_of_type);
  const Model::Lists barred = model.by_item(model.barred);
  for (const std::vector<PackedItem>& members : types) add_kind(model, barred, members, *this);
  sums.push_back(flatten(model, *this, model.objective));
  for (const SumLimit& limit : model.limits)
    sums.emplace_back(flatten(model, *this, limit.sum)).most = limit.most;
}

Count FlatModel::reach(std::span<const Count> used) const {
  Count last = 0;
  for (Count kind = 0, start = 0; kind < length(kinds); start += kinds[kind++].bins) {
    if (used[kind] > 0) last = start + used[kind];
  }
  return last;
}

std::optional<Packing> FlatModel::restore(const Packing& packing) const {
  return with_types(with_items(packing, items), types, positions_below(length(kinds)));
}

Packing FlatModel::regroup(const Packing& packing) const {
  Packing grouped = with_groups(packing, items);
  for (PackedBin& bin : grouped) bin.stock = kind_of_type[bin.stock];
  return grouped;
}

}  // namespace binflow::assignment
