// The technique for precedences, where the bins are identical and the objective follows from their
// number. That is assembly line balancing, and precedences/station_search.hpp has the search.

#include <algorithm>

#include "lib/presolve/stock.hpp"
#include "lib/solver/precedences/station_search.hpp"
#include "lib/solver/techniques.hpp"

namespace binflow {
namespace {

Packing packing_of_stations(const Model& model, const std::vector<int>& bin_of_item) {
  Packing packing(std::ranges::max(bin_of_item) + 1);
  for (std::size_t item = 0; item < bin_of_item.size(); ++item) {
    if (model.demand[item] > 0) packing[bin_of_item[item]].items.push_back({item});
  }
  std::erase_if(packing, [](const PackedBin& bin) { return bin.items.empty(); });
  return packing;
}

void search_stations(const Task& task, const Stock& bins, const Budget::Watch& watch) {
  const int items = task.model.items();
  StationSearch search(task.model);
  Budget budget(watch);
  for (int offered = items + 1; !task.best.is_optimal();) {
    if (const auto& best = search.best(); best && std::ranges::max(*best) < offered) {
      offered = std::ranges::max(*best);
      task.best.offer(bins.with_bin_types(packing_of_stations(task.model, *best)));
    }
    task.best.raise(search.lower_bound() > items ? infinite_cost
                                                 : bins.objective_of(search.lower_bound()));
    if (search.is_finished() || budget.is_spent()) return;
    // Fewer bins than this may do, but they would not lower the objective.
    search.raise_lower_bound(static_cast<int>(bins.cost_within(task.best.lower(), items)));
    budget.lend(Budget::stride, [&] {
      search.run(budget);
      return true;
    });
  }
}

}  // namespace

Routine by_stations(Task& task) {
  const Model& model = task.model;
  const auto is_small = [](const Resource& r) {
    return r.capacity[0] <= StationSearch::max_capacity;
  };
  if (model.before.empty() || !model.is_classic() || model.resources.empty() ||
      std::ranges::max(model.demand) > 1 || !std::ranges::all_of(model.resources, is_small) ||
      !model.colours_by_item().empty() || !model.limits.empty() || model.has_least_loads())
    return {};
  Stock bins(model, true);
  if (bins.stock.size() > 1 || !bins.is_exact) return {};
  task.is_covered = true;
  return [&task, bins = std::move(bins)](const Budget::Watch& watch) {
    search_stations(task, bins, watch);
  };
}

}  // namespace binflow
