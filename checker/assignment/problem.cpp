#include "problem.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace binflow::checker::assignment {
namespace {

/// Every size, and so every capacity, has at least one dimension.
std::vector<Size> padded(std::vector<Size> size) {
  if (size.empty()) size.push_back(0);
  return size;
}

/// Returns for each item the first of those that it goes together with.
std::vector<std::size_t> leaders_of(const Instance& instance, std::size_t items) {
  std::vector<std::size_t> leader(items);
  std::iota(leader.begin(), leader.end(), 0);
  const auto find = [&](std::size_t item) {
    while (leader[item] != item) item = leader[item] = leader[leader[item]];
    return item;
  };
  for (const std::vector<std::size_t>& list : instance.together) {
    for (const std::size_t item : list) {
      const std::size_t one = find(list[0]);
      const std::size_t other = find(item);
      leader[std::max(one, other)] = std::min(one, other);
    }
  }
  for (std::size_t item = 0; item < items; ++item) leader[item] = find(item);
  return leader;
}

/// The sizes, the costs and the value of one item of the instance.
Lot lot_of(const Instance& instance, std::size_t item, const std::vector<std::size_t>& stock) {
  const auto varies = [&](const auto& table) {
    return !table.empty() && !table[item].empty() && !stock.empty();
  };
  Lot lot;
  for (std::size_t k = 0; varies(instance.item_sizes) && k < stock.size(); ++k)
    lot.sizes.push_back(padded(room_taken(instance, instance.item_sizes[item][stock[k]])));
  for (std::size_t k = 0; varies(instance.item_costs) && k < stock.size(); ++k)
    lot.costs.push_back(instance.item_costs[item][stock[k]]);
  if (lot.sizes.empty()) lot.sizes = {padded(room_taken(instance, instance.items[item].size))};
  if (lot.costs.empty()) lot.costs = {0};
  if (!instance.values.empty()) lot.value = instance.values[item];
  if (instance.goal == Goal::most_bins) lot.value = 0;
  return lot;
}

/// Adds the sizes, the costs and the values. A size stops growing once it fits no bin.
void join(Lot& lot, const Lot& other) {
  lot.sizes.resize(std::max(lot.sizes.size(), other.sizes.size()), std::vector(lot.sizes[0]));
  lot.costs.resize(std::max(lot.costs.size(), other.costs.size()), Count{lot.costs[0]});
  for (std::size_t k = 0; k < lot.sizes.size(); ++k) {
    for (std::size_t d = 0; d < lot.sizes[k].size(); ++d)
      lot.sizes[k][d] = std::min(lot.sizes[k][d] + other.size(k)[d], 2 * max_size + 1);
  }
  for (std::size_t k = 0; k < lot.costs.size(); ++k) lot.costs[k] += other.cost(k);
  if (!other.value) lot.value.reset();
  if (lot.value) lot.value = in_range(Big{*lot.value} + *other.value);
}

std::map<std::size_t, Lot> lots_of(const Instance& instance, const Part& part,
                                   const PartBound* prices) {
  const std::vector<std::size_t> leader = leaders_of(instance, part.material.items.size());
  std::map<std::size_t, Lot> lots;
  std::map<std::string, int> colours;
  for (const auto& [i, wanted] : part.items) {
    const std::size_t item = part.material.items[i];
    Lot own = lot_of(instance, item, part.material.stock);
    if (prices != nullptr) own.value = prices->values[i];
    const auto [place, is_new] = lots.try_emplace(leader[i], own);
    Lot& lot = place->second;
    if (!is_new) join(lot, own);
    lot.demand = wanted.demand;
    lot.barred.insert(wanted.barred.begin(), wanted.barred.end());
    if (!instance.colours.empty() && !instance.colours[item].empty())
      lot.colours.insert(colours.try_emplace(instance.colours[item], colours.size()).first->second);
    if (std::ssize(lot.colours) > instance.max_colours.value_or(0)) lot.is_impossible = true;
    for (const std::size_t rival : wanted.rivals) {
      lot.rivals.insert(leader[rival]);
      if (rival != i && leader[rival] == leader[i]) lot.is_impossible = true;
    }
  }
  for (const auto& [first, second] : instance.before) {
    if (leader[first] == leader[second]) continue;
    lots.at(leader[first]).later.insert(leader[second]);
    lots.at(leader[second]).earlier.insert(leader[first]);
  }
  return lots;
}

}  // namespace

Problem::Problem(const Instance& instance, const Part& part, const PartBound* prices)
    : lots(lots_of(instance, part, prices)),
      most_colours(instance.max_colours.value_or(0)),
      adds_largest(instance.goal == Goal::largest_load || instance.goal == Goal::spread),
      takes_least(instance.goal == Goal::least_load || instance.goal == Goal::spread) {
  for (const auto& [name, lot] : lots) {
    pieces += lot.demand;
    is_ordered = is_ordered || !lot.later.empty();
  }
  for (const std::size_t k : part.material.stock) {
    const StockType& type = instance.stock[k];
    Supply supply{padded(room_given(instance, type)),
                  std::min(type.quantity.value_or(pieces), max_total_demand)};
    if (instance.goal == Goal::cost) supply.cost = minimises_cost(instance) ? type.cost : 1;
    if (instance.goal == Goal::most_bins) supply.cost = -1;
    if (prices != nullptr) supply.cost = prices->stock_costs[stock.size()];
    if (!instance.min_loads.empty() && instance.min_loads[k] > 0)
      supply.min_load = instance.min_loads[k] + instance.kerf;
    stock.push_back(std::move(supply));
  }
  if (stock.size() == 1 && minimises_cost(instance) && !prices_items(instance) && prices == nullptr)
    cost_unit = std::exchange(stock[0].cost, 1);
}

/// Each piece takes its cheapest place, and each bin that earns something is used while the pieces
/// last. The largest load is at least the mean and any piece, and the least is at most the mean.
std::optional<Big> Problem::first_bound() const {
  Big bound = 0;
  Big least_volume = 0;
  Big most_volume = 0;
  Big largest_piece = 0;
  for (const auto& [name, lot] : lots) {
    std::optional<Count> cheapest = lot.value;
    Size least = max_value;
    Size most = 0;
    for (std::size_t k = 0; k < stock.size(); ++k) {
      if (lot.is_barred(k) || !fits(lot.size(k), stock[k].capacity)) continue;
      cheapest = std::min(cheapest.value_or(lot.cost(k)), lot.cost(k));
      least = std::min(least, lot.size(k)[0]);
      most = std::max(most, lot.size(k)[0]);
    }
    if (!cheapest) return std::nullopt;
    if (lot.value) least = 0;
    bound += Big{*cheapest} * lot.demand;
    least_volume += Big{least} * lot.demand;
    most_volume += Big{most} * lot.demand;
    largest_piece = std::max<Big>(largest_piece, least);
  }
  Big bins = 0;
  Big widest = 0;
  Count best_earning = 0;
  for (const Supply& supply : stock) {
    bins += supply.bins;
    widest = std::max<Big>(widest, supply.capacity[0]);
    best_earning = std::min(best_earning, supply.cost);
  }
  bound += best_earning * std::min<Big>(bins, pieces);
  if (adds_largest && bins > 0) bound += std::max(largest_piece, (least_volume + bins - 1) / bins);
  if (takes_least && bins > 0) bound -= std::min(widest, most_volume / bins);
  return adds_largest ? std::max<Big>(bound, 0) : bound;  // A spread is never negative.
}

}  // namespace binflow::checker::assignment
