#include "lib/presolve/together.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>

namespace binflow {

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
    if (first == item) continue;
    model.demand[item] = 0;
    // The sum stops at a size that fits no bin, so that it cannot overflow.
    for (Resource& r : model.resources)
      r.size[first] = std::min(r.size[first] + std::exchange(r.size[item], 0), infinite_cost);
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
    if (leader[item] != item)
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
