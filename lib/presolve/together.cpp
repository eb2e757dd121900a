#include "lib/presolve/together.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>

namespace binflow {
namespace {

/// Adds one row of a table by bin type to another. An empty row stands for a value in all columns.
/// The sums stop at a size that fits no bin, so that they cannot overflow.
void add_row(std::vector<Count>& to, Count to_default, std::vector<Count> row, Count row_default) {
  if (to.empty()) to.assign(row.size(), to_default);
  for (std::size_t type = 0; type < to.size(); ++type)
    to[type] = std::min(to[type] + (row.empty() ? row_default : row[type]), infinite_cost / 2);
}

void move_prices(Sum& sum, int item, int leader) {
  for (Term& term : sum.terms) {
    if (auto* const cost = std::get_if<ItemCost>(&term))
      add_row(cost->price[leader], 0, std::exchange(cost->price[item], {}), 0);
    if (auto* const cost = std::get_if<OmissionCost>(&term))
      cost->price[leader] += std::exchange(cost->price[item], 0);
  }
}

void move_to_leader(Model& model, int item, int leader) {
  model.demand[item] = 0;
  for (Resource& r : model.resources) {
    if (!r.size_by_type.empty()) {
      add_row(r.size_by_type[leader], r.size[leader], std::exchange(r.size_by_type[item], {}),
              r.size[item]);
    }
    r.size[leader] = std::min(r.size[leader] + std::exchange(r.size[item], 0), infinite_cost / 2);
  }
  if (!model.is_optional(item) && !model.optional.empty()) model.optional[leader] = false;
  move_prices(model.objective, item, leader);
  for (SumLimit& limit : model.limits) move_prices(limit.sum, item, leader);
}

}  // namespace

std::vector<int> join_together(Model& model) {
  if (model.together.empty()) return {};
  boost::disjoint_sets_with_storage<> sets(model.items());
  for (const auto& [first, second] : std::exchange(model.together, {}))
    sets.union_set(first, second);
  std::vector<int> first_of_set(model.items(), -1);
  std::vector<int> leader(model.items());
  for (int item = 0; item < model.items(); ++item) {
    int& first = first_of_set[sets.find_set(item)];
    leader[item] = first = first < 0 ? item : first;
    if (first != item) move_to_leader(model, item, first);
  }
  for (auto* const pairs : {&model.barred, &model.colours}) {
    for (auto& [item, value] : *pairs) item = leader[item];
  }
  for (auto& pair : model.before) pair = {leader[pair.first], leader[pair.second]};
  for (auto& [first, second] : model.apart) {
    const bool is_impossible = first != second && leader[first] == leader[second];
    first = leader[first];
    second = leader[second];
    for (int type = 0; type < model.types() && is_impossible; ++type)
      model.barred.emplace_back(first, type);
  }
  return leader;
}

Packing with_followers(Packing packing, const std::vector<int>& leader) {
  std::vector<PackedBin*> bin_of(leader.size());
  for (PackedBin& bin : packing) {
    for (const PackedItem& entry : bin.items) {
      if (!leader.empty()) bin_of[entry.item] = &bin;
    }
  }
  for (int item = 0; item < length(leader); ++item) {
    if (leader[item] != item && bin_of[leader[item]] != nullptr)
      bin_of[leader[item]]->items.push_back({static_cast<std::size_t>(item)});
  }
  return packing;
}

Packing without_followers(Packing packing, const std::vector<int>& leader) {
  for (PackedBin& bin : packing) {
    std::erase_if(bin.items, [&](const PackedItem& entry) {
      return !leader.empty() && leader[entry.item] != static_cast<int>(entry.item);
    });
  }
  return packing;
}

}  // namespace binflow
