// Packs what a dive has left, with no LP. The bins that the dive fixed have tightened the cap on
// waste, so dominance may fix more, and few patterns remain for an exact cover.

#include "lib/solver/automatic/side_searches.hpp"

#include "lib/solver/branch_and_price/node_solver.hpp"
#include "lib/solver/branch_and_price/tree_heuristics.hpp"
#include "lib/solver/exact_cover/dominance.hpp"
#include "lib/solver/exact_cover/exact_cover.hpp"
#include "lib/solver/exact_cover/full_patterns.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

void pack_remainder(NodeSolver& lp, const Subproblem& node, Count target, bool reduces) {
  if (node.fixed_bins() == 0) return;
  CuttingStock rest = lp.types().presolved().surrogate;
  for (int g = 0; g < length(rest.groups); ++g) rest.groups[g].demand = node.demand(g);
  Count bins = target - node.fixed_bins();
  if (!is_tight_cap(spare_room(rest, bins), rest.capacity)) return;
  Budget budget(lp.best().watch());
  budget.allow(std::min(tuning::remainder_work, lp.work() / 2));
  Subproblem reduced = node;
  if (reduces &&
      tuning::remainder_dominance_passes * Dominance::work_to_start(rest) < budget.work_left()) {
    Dominance dominance(rest, bins, budget);
    dominance.reduce(false);
    for (const LeadBin& bin : dominance.fixed()) reduced.fix(bin.pattern, bin.count);
    rest = dominance.rest();
    bins = dominance.bins_left();
  }
  std::optional<FractionalPacking> fractional;
  if (bins > 0) {
    const Problem problem = capped_problem(rest, bins);
    auto patterns = full_patterns(problem, divide_up(total_demand(rest), bins),
                                  tuning::remainder_patterns, budget);
    const auto cover = patterns ? ExactCover::of(problem, std::move(*patterns)) : std::nullopt;
    for (std::int64_t effort = tuning::remainder_first_effort;
         cover && !fractional && effort <= tuning::remainder_last_effort; effort *= 2) {
      if (budget.is_spent()) break;
      fractional = cover_by_beam(*cover, effort, budget);
    }
  }
  round_down(lp, reduced, fractional.value_or(FractionalPacking{}));
}

}  // namespace binflow
