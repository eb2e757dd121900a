#include "propagators/lp/lp_filter.hpp"

#include <algorithm>

#include "lib/support/targets.hpp"

namespace binflow {
namespace {

/// The root may take about as long as one descent with Gecode's constraint, and longer where the
/// model has asked for a bound.
std::int64_t opening_work(const Catalogue& catalogue, const Settings& settings) {
  const Wide items = length(catalogue.group_of);
  const Wide descent = items * items * length(catalogue.type_of);
  const bool bounds = settings.has_total() || settings.limit != Limit::none;
  return static_cast<std::int64_t>(std::clamp<Wide>(
      descent, bounds ? tuning::throttle_bound_opening : tuning::throttle_least_opening,
      tuning::throttle_most_opening));
}

}  // namespace

LpFilter::LpFilter(const Settings& settings, std::shared_ptr<const Catalogue> catalogue,
                   Budget::Signal is_interrupted)
    : settings_(settings),
      catalogue_(std::move(catalogue)),
      is_interrupted_(std::move(is_interrupted)),
      reducer_(*catalogue_, settings),
      throttle_(opening_work(*catalogue_, settings)) {}

/// An item that is barred from a class gives that class a knapsack table of its own from then on.
/// Where tables are long, that costs more than it saves a search that follows the LP anyway.
bool LpFilter::filters(const LpTrail& trail) const {
  return settings_.options.lp_filtering &&
         (settings_.options.effort == Effort::full || !trail.guides_search ||
          reducer_.problem().max_room() <= tuning::guided_filter_room);
}

bool LpFilter::should_stop() {
  return is_interrupted_() || finds_whole_packing();
}

/// The search for a whole packing gets as much work as everything else here.
bool LpFilter::finds_whole_packing() {
  return shares_time_ &&
         whole_search_->catch_up(
             reducer_.problem(),
             std::min(tuning::whole_search_head_start + budget_.work() - unshared_work_,
                      whole_search_->work() + tuning::whole_search_slice));
}

bool LpFilter::wants_node(const PackingState& state, const LpTrail& trail) {
  if (trail.style.rests_lp) return false;
  if (settings_.throttles(trail)) {
    if (throttle_.is_on_trial() && !spared_.covers(state)) throttle_.end_trial();
    throttle_.earn(state.usual_work());
    if (!throttle_.admits()) return false;
  }
  return !is_interrupted_();
}

RelaxationLp& LpFilter::warm_lp(Statistics& statistics) {
  auto& [lp, unit] = lps_[reducer_.problem().side_rows.empty() ? 0 : 1];
  if (std::exchange(unit, reducer_.unit()) == reducer_.unit()) return *lp;
  const CuttingStock envelope = reducer_.envelope();
  Budget without_work_limit(is_interrupted_);
  // A graph has no arc for an item without size.
  const Options& options = settings_.options;
  lp = make_relaxation(catalogue_->has_weightless_items() ? Relaxation::paths : options.relaxation,
                       options.layer_order, envelope.groups, static_cast<int>(envelope.capacity),
                       without_work_limit);
  if (lp) return *lp;
  if (!is_interrupted_()) ++statistics.lp_fallbacks;
  return *(lp = make_pattern_lp());
}

void LpFilter::solve(Verdict& verdict, Statistics& statistics) {
  RelaxationLp& lp = warm_lp(statistics);
  const std::int64_t pivots_before = lp.pivots();
  const LpResult result = lp.solve(reducer_.problem(), verdict.fractional, certificate_, budget_);
  ++statistics.lp_solves;
  statistics.lp_pivots += lp.pivots() - pivots_before;
  last_prices_ = certificate_.prices();
  last_prices_.threshold.clear();
  verdict.is_priced = verdict.is_solved = true;
  verdict.cost_bound = result.cost_bound;
  if (result.outcome == LpOutcome::refuted) {
    verdict.refuted_by = &Statistics::failed_by_lp;
  } else {
    verdict.fractional = finds_whole_packing() ? whole_search_->fractional() : lp.fractional();
  }
}

LpFilter::Verdict LpFilter::judge(const PackingState& state, const LpTrail& trail,
                                  Statistics& statistics) {
  const Problem& problem = reducer_.problem();
  budget_.spend(2000 + 10 * std::ssize(state.items()) + 30 * std::ssize(state.bins()) +
                (200 + 8 * std::ssize(problem.groups)) * std::ssize(problem.classes));
  if (trail.guides_search && WholePackingSearch::suits(problem)) {
    if (!whole_search_) whole_search_ = std::make_unique<WholePackingSearch>(problem);
    shares_time_ = whole_search_->is_for(problem);
  }
  Verdict verdict{.fractional = finds_whole_packing()
                                    ? whole_search_->fractional()
                                    : trail.fractional_for(reducer_.class_of_bin())};
  const bool still_holds = repair(problem, verdict.fractional, budget_);
  // A whole packing that the node does not allow must not cut the LP short.
  if (!still_holds && finds_whole_packing()) shares_time_ = false;
  if (!last_prices_.item.empty() && (!still_holds || filters(trail))) {
    certificate_.evaluate(problem, last_prices_, budget_);
    verdict.is_priced = true;
    if (certificate_.refutes()) verdict.refuted_by = &Statistics::failed_by_last_prices;
  }
  if (verdict.refuted_by == nullptr && still_holds) ++statistics.lp_avoided;
  if (verdict.refuted_by == nullptr && !still_holds) solve(verdict, statistics);
  shares_time_ = false;
  return verdict;
}

void LpFilter::record(FractionalPacking fractional, LpTrail& trail) const {
  std::erase_if(fractional, [](const PatternUse& use) {
    return use.amount < tuning::lp_least_flow || use.pattern.empty();
  });
  std::vector<double> cost_classes;
  if (trail.style.counts_cost_classes) cost_classes = reducer_.bins_by_cost_class(fractional);
  trail.snapshot = std::make_shared<const LpSnapshot>(LpSnapshot{
      std::move(fractional), reducer_.class_of_bin(), catalogue_, std::move(cost_classes)});
  trail.placed_since.clear();
}

std::uint64_t Statistics::*LpFilter::visit(PackingState& state, const NodeFacts& facts,
                                           LpTrail& trail, LpFindings& findings,
                                           Statistics& statistics) {
  Verdict verdict;
  std::int64_t limit = findings.limit_at_least = facts.limit.min;
  for (Targets targets(Pace::galloping);; targets.note_refutation()) {
    limit = std::min(findings.limit_at_least + targets.step(), facts.limit.max);
    verdict = reducer_.reduce(state, facts, limit) ? judge(state, trail, statistics)
                                                   : Verdict{&Statistics::failed_by_loads};
    if (verdict.refuted_by == nullptr) break;
    if (limit == facts.limit.max) return verdict.refuted_by;
    findings.limit_at_least = limit + 1;
  }
  record(std::move(verdict.fractional), trail);
  findings.cost_at_least = reducer_.fixed_cost();
  if (!verdict.is_priced) return nullptr;
  *findings.cost_at_least += std::max(verdict.cost_bound, certificate_.cost_bound());
  // What holds under a lower limit says nothing of the node.
  if (!filters(trail) || limit < facts.limit.max) return nullptr;
  reducer_.apply(certificate_, state, findings.holes, budget_);
  if (state.failed())
    ++(verdict.is_solved ? statistics.failed_by_lp : statistics.failed_by_last_prices);
  return nullptr;
}

LpFindings LpFilter::apply(PackingState& state, const NodeFacts& facts, LpTrail& trail,
                           std::int64_t allowance, Statistics& statistics) {
  LpFindings findings;
  const std::size_t forbidden_before = state.log().forbidden.size();
  const std::int64_t work_before = budget_.work();
  if (settings_.throttles(trail)) allowance = std::min(throttle_.allowance(), allowance);
  const std::int64_t rate = settings_.rules->exist() ? tuning::lp_rate_with_rules : 1;
  budget_.allow(allowance / rate);
  // Under a limit on one node, that search must not make up for the nodes that it sat out.
  if (whole_search_ && allowance < Budget::unlimited)
    unshared_work_ = std::max(unshared_work_, work_before - whole_search_->work());
  const auto refuted_by = visit(state, facts, trail, findings, statistics);
  if (refuted_by != nullptr && settings_.throttles(trail) && throttle_.spares_node()) {
    spared_.take(state);
    findings.limit_at_least = facts.limit.min;
  } else if (refuted_by != nullptr) {
    ++(statistics.*refuted_by);
    state.fail();
  }
  const std::size_t pruned = state.log().forbidden.size() - forbidden_before;
  statistics.pruned_by_lp += pruned;
  Throttle::Yield yield = pruned > 0 ? Throttle::Yield::pruning : Throttle::Yield::nothing;
  if (refuted_by != nullptr || state.failed()) yield = Throttle::Yield::failure;
  findings.work = rate * (budget_.work() - work_before);
  if (settings_.throttles(trail)) throttle_.settle(findings.work, yield);
  return findings;
}

}  // namespace binflow
