#include "propagators/lp/lp_filter.hpp"

#include <algorithm>

namespace binflow {
namespace {

/// The root may take about as long as one descent with Gecode's constraint, and longer where the
/// model has asked for a bound.
std::int64_t opening_work(const Catalogue& catalogue, const Objective& objective) {
  constexpr std::int64_t least = 20'000'000;
  constexpr std::int64_t for_a_bound = 2'000'000'000;
  const Wide items = length(catalogue.group_of);
  const Wide descent = items * items * length(catalogue.type_of);
  const bool bounds = objective.kind != Objective::Kind::none;
  return static_cast<std::int64_t>(
      std::clamp<Wide>(descent, bounds ? for_a_bound : least, 10 * for_a_bound));
}

}  // namespace

LpFilter::LpFilter(const Options& options, const Objective& objective,
                   std::shared_ptr<const Catalogue> catalogue)
    : options_(options),
      catalogue_(std::move(catalogue)),
      reducer_(*catalogue_, objective),
      throttle_(opening_work(*catalogue_, objective)),
      budget_(options.monitor ? options.monitor->interrupt() : Budget::Signal()) {}

bool LpFilter::is_throttled(const LpTrail& trail) const {
  return options_.effort == Effort::adaptive && !trail.guides_search;
}

bool LpFilter::wants_node(std::int64_t other_work, const LpTrail& trail) {
  throttle_.earn(other_work);
  return (!is_throttled(trail) || throttle_.admits()) && !budget_.is_signalled();
}

LpResult LpFilter::solve(const Plan& start, Statistics& statistics) {
  if (lp_unit_ != reducer_.unit()) {
    lp_unit_ = reducer_.unit();
    const CuttingStock envelope = reducer_.envelope();
    Budget without_work_limit([&] { return budget_.is_signalled(); });
    lp_ = make_relaxation(options_.relaxation, options_.layer_order, envelope.groups,
                          static_cast<int>(envelope.capacity), without_work_limit);
    if (!lp_) {
      ++statistics.lp_fallbacks;
      lp_ = make_pattern_lp();
    }
  }
  const std::int64_t pivots_before = lp_->pivots();
  LpResult result = lp_->solve(reducer_.problem(), start, certificate_, budget_);
  ++statistics.lp_solves;
  statistics.lp_pivots += lp_->pivots() - pivots_before;
  last_prices_ = certificate_.prices();
  last_prices_.hurdle.clear();
  return result;
}

void LpFilter::visit(PackingState& state, const NodeFacts& facts, LpTrail& trail,
                     LpFindings& findings, Statistics& statistics) {
  const auto fail = [&](std::uint64_t& counter) {
    ++counter;
    state.fail();
  };
  if (!reducer_.reduce(state, facts)) return fail(statistics.failed_by_loads);
  const Problem& problem = reducer_.problem();
  budget_.spend(2000 + 10 * std::ssize(state.items()) + 30 * std::ssize(state.bins()) +
                (200 + 8 * std::ssize(problem.groups)) * std::ssize(problem.classes));
  Plan plan = trail.plan_for(reducer_.class_of_bin());
  const bool plan_holds = repair(problem, plan, budget_);

  const bool tries_last_prices =
      !last_prices_.item.empty() && (!plan_holds || options_.lp_filtering);
  if (tries_last_prices) {
    certificate_.evaluate(problem, last_prices_, budget_);
    if (certificate_.refutes()) return fail(statistics.failed_by_last_prices);
  }
  std::int64_t cost_bound = 0;
  if (plan_holds) {
    ++statistics.lp_avoided;
  } else {
    const LpResult result = solve(plan, statistics);
    if (result.outcome == LpOutcome::refuted) return fail(statistics.failed_by_lp);
    cost_bound = result.cost_bound;
    plan = lp_->plan();
  }

  std::erase_if(plan, [](const Use& use) { return use.amount < 1e-9 || use.pattern.empty(); });
  trail.snapshot = std::make_shared<const LpSnapshot>(
      LpSnapshot{std::move(plan), reducer_.class_of_bin(), catalogue_});
  trail.placed_since.clear();

  findings.cost_at_least = reducer_.fixed_cost();
  if (plan_holds && !tries_last_prices) return;
  findings.cost_at_least += std::max(cost_bound, certificate_.cost_bound());
  if (!options_.lp_filtering) return;
  reducer_.apply(certificate_, state, findings.holes, budget_);
  if (state.failed()) ++(plan_holds ? statistics.failed_by_last_prices : statistics.failed_by_lp);
}

LpFindings LpFilter::apply(PackingState& state, const NodeFacts& facts, LpTrail& trail,
                           Statistics& statistics) {
  LpFindings findings;
  const std::size_t forbidden_before = state.log().forbidden.size();
  const std::int64_t work_before = budget_.work();
  budget_.allow(is_throttled(trail) ? throttle_.allowance() : Budget::unlimited);
  visit(state, facts, trail, findings, statistics);
  const std::size_t pruned = state.log().forbidden.size() - forbidden_before;
  statistics.pruned_by_lp += pruned;
  Throttle::Yield yield = pruned > 0 ? Throttle::Yield::pruning : Throttle::Yield::nothing;
  if (state.failed()) yield = Throttle::Yield::failure;
  throttle_.settle(budget_.work() - work_before, yield);
  return findings;
}

}  // namespace binflow
