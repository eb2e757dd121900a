// The technique that finds even loads for identical bins, by heuristics/balancer.hpp. With many
// pieces to a bin that nearly always meets the mean load. Otherwise local search goes on from there.

#include "lib/heuristics/balancer.hpp"
#include "lib/solver/patience.hpp"

namespace binflow {

Routine by_balancing(Task& task) {
  if (!Balancer::suits(task.model)) return {};
  return [&task](const Budget::Watch& watch) {
    Patience patience(task, watch, tuning::heuristic_patience, tuning::balance_head_start * task.model.items());
    Balancer balancer(task.model, task.options.seed, patience.budget());
    patience.offer(balancer.packing());
    if (balancer.is_even()) return;
    while (patience.lasts() && balancer.improve(patience.budget())) {
      if (patience.is_offer_due()) patience.offer(balancer.packing());
    }
    patience.offer(balancer.packing());
    if (!balancer.is_even() && task.model.pieces() <= tuning::moves_pieces && patience.lasts())
      search_by_moves(task, patience);
  };
}

}  // namespace binflow
