#include "lib/bounds/quick_bound.hpp"

#include <algorithm>
#include <functional>
#include <map>

#include "lib/graph/cliques.hpp"

namespace binflow {
namespace {

CuttingStock dimension_alone(const Presolved& presolved, int d, Size capacity) {
  std::map<Size, Count, std::greater<>> demands;
  for (int g = 0; g < presolved.groups(); ++g) {
    if (presolved.size_of(g)[d] > 0)
      demands[presolved.size_of(g)[d]] += presolved.surrogate.groups[g].demand;
  }
  CuttingStock problem{capacity, {}};
  for (const auto& [size, demand] : demands) problem.groups.push_back({size, demand});
  return problem;
}

/// The least cost of `room` in one dimension, if bins could be bought in part.
Wide cost_of_room(const Presolved& presolved, const std::vector<Size>& capacities, Wide room) {
  std::vector<int> types;
  for (int k = 0; k < length(capacities); ++k) {
    if (capacities[k] > 0) types.push_back(k);
  }
  std::ranges::sort(types, [&](int a, int b) {
    return Wide{presolved.stock[a].cost} * capacities[b] <
           Wide{presolved.stock[b].cost} * capacities[a];
  });
  const Count pieces = total_demand(presolved.surrogate);
  Wide cost = 0;
  for (const int k : types) {
    const StockType& type = presolved.stock[k];
    const Count supply = type.quantity.value_or(pieces);
    const Wide bins = std::min<Wide>(room / capacities[k], supply);
    cost += bins * type.cost;
    room -= bins * capacities[k];
    if (room == 0 || bins < supply) return cost + divide_up<Wide>(room * type.cost, capacities[k]);
  }
  return room > 0 ? presolved.max_cost() + 1 : cost;
}

/// Counts the bins of the given capacity that the pieces of the heaviest clique need.
QuickBound clique_bound(const Presolved& presolved, const std::vector<Size>& capacity,
                        Budget& budget) {
  const int groups = presolved.groups();
  const Wide pairs = Wide{groups} * groups;
  if (groups == 0 || pairs * (1 + presolved.dimensions()) > tuning::clique_work) return {};
  Adjacency graph(groups, boost::dynamic_bitset<>(groups));
  std::vector<Count> bins_alone(groups);
  std::vector<Size> room;
  for (int a = 0; a < groups; ++a) {
    const Count demand = presolved.surrogate.groups[a].demand;
    bins_alone[a] = divide_up(demand, presolved.copies_within(a, capacity, demand));
    if (budget.runs_out(Size{a} * (4 + presolved.dimensions()))) return {};
    room = capacity;
    occupy(room, presolved.size_of(a), 1);
    for (int b = 0; b < a; ++b) {
      if (copies_that_fit(presolved.size_of(b), room, 1) == 0) graph[a][b] = graph[b][a] = true;
    }
    for (const int b : presolved.conflicts[a]) graph[a][b] = a != b;
  }
  QuickBound best;
  const auto steps = static_cast<std::int64_t>(
      std::min<Wide>(tuning::clique_bound_steps, tuning::clique_work / pairs));
  for (const std::vector<int>& clique : maximal_cliques(graph, steps)) {
    Count bins = 0;
    for (const int group : clique) bins += bins_alone[group];
    if (bins > best.cost) best = {bins, Clique{clique}};
  }
  return best;
}

}  // namespace

QuickBound quick_bound(const Presolved& presolved, Budget budget) {
  const auto keep = [](QuickBound& best, QuickBound other) {
    if (other.cost > best.cost) best = std::move(other);
  };
  const auto in_range = [&](Wide cost) {
    return static_cast<Count>(std::min<Wide>(cost, presolved.max_cost() + 1));
  };
  QuickBound best;
  QuickBound bins = presolved.groups() > 0 ? QuickBound{1, Clique{{0}}} : QuickBound{};
  std::vector<Size> largest;
  for (int d = 0; d < presolved.dimensions(); ++d) {
    std::vector<Size> capacities;
    for (const StockType& type : presolved.stock) capacities.push_back(type.capacity[d]);
    largest.push_back(std::ranges::max(capacities));
    if (d > 0 && budget.runs_out(600 * Size{presolved.groups()})) continue;
    const CuttingStock alone = dimension_alone(presolved, d, largest.back());
    const PricedBound rounded = dff_prices(alone.groups, alone.capacity, tuning::dff_per_dimension);
    keep(bins, {rounded.bins, RoundedSizes{d, rounded.function}});
    keep(best, {in_range(cost_of_room(presolved, capacities, total_size(alone))), Volume{d}});
  }
  keep(bins, clique_bound(presolved, largest, budget));
  bins.cost =
      in_range(cost_of_room(presolved, std::vector<Size>(presolved.stock.size(), 1), bins.cost));
  keep(best, std::move(bins));
  return best;
}

}  // namespace binflow
