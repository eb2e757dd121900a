#include "lib/solver/automatic/remainder.hpp"

#include "lib/solver/branch_and_price/node_problem.hpp"
#include "lib/solver/branch_and_price/rounding.hpp"
#include "lib/solver/exact_cover/cover_beam.hpp"
#include "lib/solver/exact_cover/dominance.hpp"
#include "lib/solver/exact_cover/full_patterns.hpp"

namespace binflow {

void pack_remainder(NodeSolver& lp, const Subproblem& node, Count target, bool reduces) {
  constexpr std::int64_t most_work = 20'000'000;
  constexpr std::size_t most_patterns = 3000;
  if (node.fixed_bins() == 0) return;
  CuttingStock rest = lp.types().presolved().surrogate;
  for (int g = 0; g < length(rest.groups); ++g) rest.groups[g].demand = node.demand(g);
  Count bins = target - node.fixed_bins();
  if (!is_tight_cap(spare_room(rest, bins), rest.capacity)) return;
  Budget budget(lp.best().watch());
  budget.allow(std::min(most_work, lp.work() / 2));
  Subproblem reduced = node;
  if (reduces && 8 * Dominance::work_to_start(rest) < budget.work_left()) {
    Dominance dominance(rest, bins, budget);
    dominance.reduce(false);
    for (const LeadBin& bin : dominance.fixed()) reduced.fix(bin.pattern, bin.count);
    rest = dominance.rest();
    bins = dominance.bins_left();
  }
  std::optional<FractionalPacking> fractional;
  if (bins > 0) {
    const Problem problem = capped_problem(rest, bins);
    auto patterns =
        full_patterns(problem, divide_up(total_demand(rest), bins), most_patterns, budget);
    const auto cover = patterns ? ExactCover::of(problem, std::move(*patterns)) : std::nullopt;
    for (std::int64_t effort = 500; cover && !fractional && effort <= 4000; effort *= 2) {
      if (budget.is_spent()) break;
      fractional = cover_by_beam(*cover, effort, budget);
    }
  }
  round_down(lp, reduced, fractional.value_or(FractionalPacking{}));
}

}  // namespace binflow
