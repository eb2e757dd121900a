// The technique that finds even loads for identical bins, by local_search/balancer.hpp. With many
// pieces to a bin that nearly always meets the mean load. Otherwise local search goes on from
// there. It also looks for the most bins that reach a load, by trying even loads in so many bins.

#include "lib/local_search/balancer.hpp"
#include "lib/solver/patience.hpp"

namespace binflow {
namespace {

void balance(const Task& task, Patience& patience) {
  Balancer balancer(task.model, task.options.seed, patience.budget());
  patience.offer(balancer.packing());
  if (balancer.is_even()) return;
  while (patience.lasts() && balancer.improve(patience.budget())) {
    if (patience.is_offer_due()) patience.offer(balancer.packing());
  }
  patience.offer(balancer.packing());
  if (!balancer.is_even() && task.model.pieces() <= tuning::moves_pieces && patience.lasts())
    search_by_moves(task, patience);
}

/// If the Model asks for nothing but the most bins of one type that reach a load, returns one that
/// asks for even loads in as many bins as the total size could fill.
std::optional<Model> as_even_split(const Model& model) {
  const UseCost* const use = model.objective.find<UseCost>();
  if (model.types() != 1 || model.objective.terms.size() != 1 || use == nullptr ||
      use->price[0] >= 0 || model.least_load_in_use.empty() || model.least_load_in_use[0] == 0 ||
      std::ranges::count(model.optional, true) < model.items())
    return std::nullopt;
  Model even = model;
  const Size threshold = std::exchange(even.least_load_in_use, {})[0];
  even.optional.clear();
  even.objective = {0, {LeastLoad{}}};
  Wide total = 0;
  for (int item = 0; Size & size : even.resources[0].size)
    total += Wide{model.demand[item++]} * (size = std::min(size, threshold));
  even.supply[0] = static_cast<Count>(
      std::min<Wide>(total / threshold, model.supply[0].value_or(max_total_demand)));
  return Balancer::suits(even) ? std::optional(std::move(even)) : std::nullopt;
}

/// Each try is a little short of the most bins that may still work, where even loads come easily.
void cover(const Task& task, Model even, Patience& patience) {
  const Size threshold = task.model.least_load_in_use[0];
  const auto is_short = [&](const PackedBin& bin) {
    Size load = 0;
    for (const auto& [item, copies] : bin.items) load += copies * even.resources[0].size[item];
    return load < threshold;
  };
  Count reached = 0;
  for (Count most = even.supply[0].value_or(0), part = tuning::cover_first_parts;
       reached < most && patience.lasts();) {
    const Count bins = most - (most - reached) / part;
    even.supply[0] = bins;
    if (!Balancer::suits(even)) return;
    Balancer balancer(even, task.options.seed, patience.budget());
    for (bool goes_on = true; goes_on && balancer.least_load() < threshold && patience.lasts();)
      goes_on = balancer.improve(patience.budget());
    Packing packing = balancer.packing();
    std::erase_if(packing, is_short);
    reached = std::max(reached, bin_count(packing));
    patience.offer(std::move(packing));
    if (reached >= bins) continue;
    most = bins - 1;
    part = 2;
  }
}

}  // namespace

Routine by_balancing(Task& task) {
  std::optional<Model> even = as_even_split(task.model);
  if (!even && !Balancer::suits(task.model)) return {};
  return [&task, even = std::move(even)](const Budget::Watch& watch) {
    Patience patience(task, watch, tuning::heuristic_patience,
                      tuning::balance_head_start * task.model.items());
    even ? cover(task, *even, patience) : balance(task, patience);
  };
}

}  // namespace binflow
