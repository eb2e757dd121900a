// The technique that finds good packings for the Models that patterns do not describe well. It
// starts from a greedy packing, and improves that by the local search of
// local_search/annealing.hpp. Each cycle of the search starts from the best packing that any
// technique has found.

#include "lib/local_search/annealing.hpp"
#include "lib/local_search/balancer.hpp"
#include "lib/local_search/greedy_start.hpp"
#include "lib/solver/patience.hpp"

namespace binflow {

void search_by_moves(const Task& task, Patience& patience) {
  const assignment::FlatModel flat(task.model);
  patience.budget().spend((1000 + 20 * std::ssize(flat.kinds)) * task.model.items());
  Packing start = greedy_start(flat, patience.budget());
  patience.offer(flat.restore(start));
  const auto bins = Annealing::bins_for(flat, start);
  if (!bins || !patience.lasts()) return;
  Annealing search(flat, *bins, task.options.seed);
  const auto offer_news = [&] {
    if (const std::optional<Packing> best = search.take_best()) patience.offer(flat.restore(*best));
  };
  do {
    const Incumbent::Record best = task.best.record();
    search.start_cycle(best.packing ? flat.regroup(*best.packing) : start, best.cost);
    while (search.sweep(patience.budget()) && patience.lasts()) {
      if (patience.is_offer_due() || task.best.upper() == infinite_cost) offer_news();
    }
    offer_news();
    start = search.packing();
  } while (patience.lasts());
}

Routine by_moves(Task& task) {
  const Model& model = task.model;
  const bool is_served = task.is_covered && (!model.is_classic() ||
                                             (model.limits.empty() && !model.has_least_loads()));
  if (is_served || Balancer::suits(model) ||
      !assignment::FlatModel::suits(model, tuning::moves_entries))
    return {};
  return [&task](const Budget::Watch& watch) {
    Patience patience(task, watch, tuning::heuristic_patience);
    search_by_moves(task, patience);
  };
}

}  // namespace binflow
