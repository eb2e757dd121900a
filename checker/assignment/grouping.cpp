#include "grouping.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace binflow::checker::assignment {

/// A kind has the largest capacity of its types.
void Grouping::add_kind(Numbers& numbers) {
  demand_that(groups.empty() && !is_complete_, "a kind comes after a group");
  Kind kind;
  do {
    const std::size_t type = numbers.next("a stock type", 0, std::ssize(problem.stock) - 1);
    demand_that(kinded_.insert(type).second, "a stock type is in two kinds");
    demand_that(!problem.is_ordered || type == kinds.size(),
                "where items come before others, each stock type is a kind, in their order");
    const auto& [capacity, bins, cost, min_load] = problem.stock[type];
    Supply& all = kind.supply;
    if (kind.types.empty()) all = {capacity, 0, cost, min_load};
    demand_that(cost == all.cost && min_load == all.min_load, "the stock types of a kind differ");
    for (std::size_t d = 0; d < capacity.size(); ++d)
      all.capacity[d] = std::max(all.capacity[d], capacity[d]);
    all.bins = std::min(all.bins + bins, max_total_demand);
    kind.types.push_back(type);
  } while (!numbers.empty());
  kinds.push_back(std::move(kind));
}

void Grouping::add_group(Numbers& numbers) {
  demand_that(!is_complete_, "a group comes after the groups were used");
  Group group;
  do {
    const auto found = problem.lots.find(numbers.next("an item"));
    demand_that(found != problem.lots.end(), "the item has no demand, or goes with an earlier one");
    demand_that(grouped_.insert(found->first).second, "an item is in two groups");
    const Lot& lot = found->second;
    if (group.lot == nullptr && numbers.empty()) lone_.emplace(found->first, groups.size());
    if (group.lot == nullptr) group = {&lot, 0, lot.colours};
    const Lot& first = *group.lot;
    demand_that(lot.value == first.value, "the items of a group differ in value");
    for (const Kind& kind : kinds) {
      for (const std::size_t k = kind.types[0]; const std::size_t type : kind.types) {
        demand_that(lot.size(type) == first.size(k) && lot.cost(type) == first.cost(k) &&
                        lot.is_barred(type) == first.is_barred(k),
                    "the pieces of a group differ in the bins of a kind");
      }
    }
    std::erase_if(group.colours, [&](int colour) { return !lot.colours.contains(colour); });
    group.demand += lot.demand;
  } while (!numbers.empty());
  group.is_solitary = group.demand == 1;
  groups.push_back(std::move(group));
}

void Grouping::complete() {
  if (std::exchange(is_complete_, true)) return;
  demand_that(kinded_.size() == problem.stock.size(), "a stock type is in no kind");
  demand_that(grouped_.size() == problem.lots.size(), "an item is in no group");
  const auto groups_of = [&](const std::set<std::size_t>& lots) {
    std::vector<int> list;
    for (const std::size_t lot : lots) {
      if (lone_.contains(lot)) list.push_back(lone_.at(lot));
    }
    std::sort(list.begin(), list.end());
    return list;
  };
  for (const auto& [lot, g] : lone_) {
    Group& group = groups[g];
    group.is_solitary = group.is_solitary || group.lot->rivals.contains(lot);
    group.rivals = groups_of(group.lot->rivals);
    group.earlier = groups_of(group.lot->earlier);
    group.later = groups_of(group.lot->later);
  }
  for (const Group& group : groups) divisor = std::gcd(divisor, group.lot->value.value_or(0));
  for (int kind = 0; kind < std::ssize(kinds); ++kind) {
    divisor = std::gcd(divisor, kinds[kind].supply.cost);
    for (int group = 0; group < std::ssize(groups) && divisor != 1; ++group) {
      if (admits(kind, group)) divisor = std::gcd(divisor, cost(kind, group));
    }
  }
}

void Grouping::add_clique(Numbers& numbers) {
  complete();
  std::vector<int> members;
  while (!numbers.empty()) {
    const auto g = static_cast<int>(numbers.next("a group", 0, std::ssize(groups) - 1));
    Group& group = groups[g];
    demand_that(group.clique < 0, "a group is in two cliques");
    const auto is_rival = [&](int other) {
      return std::binary_search(group.rivals.begin(), group.rivals.end(), other);
    };
    demand_that(group.is_solitary && std::all_of(members.begin(), members.end(), is_rival),
                "two pieces of the clique can share a bin");
    members.push_back(g);
    group.clique = members[0];
  }
}

void Grouping::add_family(Numbers& numbers) {
  constexpr std::size_t most_entries = 1 << 24;
  complete();
  do {
    std::vector<int>& own = kinds[numbers.next("a kind", 0, std::ssize(kinds) - 1)].families;
    demand_that(own.empty() || own.back() != families, "a kind is in the family twice");
    demand_that(++family_entries_ <= most_entries, "there are too many families");
    own.push_back(families);
  } while (!numbers.empty());
  ++families;
}

bool Grouping::admits(int kind, int group) const {
  return !groups[group].lot->is_barred(kinds[kind].types[0]) &&
         fits(size(kind, group), kinds[kind].supply.capacity);
}

}  // namespace binflow::checker::assignment
