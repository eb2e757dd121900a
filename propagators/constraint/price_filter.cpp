#include "propagators/constraint/price_filter.hpp"

#include "lib/presolve/together.hpp"
#include "propagators/constraint/statement.hpp"

namespace binflow {

PriceFilter::PriceFilter(const Settings& settings, const PricedPacking& packing, TotalSide side)
    : settings_(settings),
      sides_{side},
      model_(flatten(packing)),
      certificate_(model_),
      source_(assignment::make_price_source(model_, assignment::source_for(model_))),
      last_(std::make_shared<const assignment::Proposal>(assignment::first_proposal(model_))),
      throttle_(tuning::throttle_bound_opening) {}

assignment::FlatModel PriceFilter::flatten(const PricedPacking& packing) {
  const auto sum_of = [&](TotalSide side) {
    return side.is_negated ? negated(packing.sums[side.total]) : packing.sums[side.total];
  };
  Model model = packing.model;
  model.objective = sum_of(sides_[0]);
  for (const TotalSide side : packing.limits) {
    if (side.total == sides_[0].total) continue;
    sides_.push_back(side);
    model.limits.push_back({sum_of(side), Gecode::Int::Limits::max});
  }
  (void)join_together(model);
  return assignment::FlatModel(model);
}

/// Prices that guide a search are throttled too, if one descent with them would take very long.
bool PriceFilter::is_throttled(const LpTrail& trail) const {
  return settings_.throttles(trail) ||
         (settings_.options.effort == Effort::adaptive &&
          Wide{later_work_} * model_.pieces > Wide{later_visits_} * tuning::throttle_most_opening);
}

bool PriceFilter::wants_node(const AssignmentViews& views, const LpTrail& trail,
                             std::int64_t other_work) {
  if (!is_throttled(trail)) return true;
  const auto lies_within = [](Gecode::Int::IntView bin, Domain domain) {
    return bin.min() >= domain.min && bin.max() <= domain.max && bin.size() <= domain.size;
  };
  if (throttle_.is_on_trial() &&
      !std::equal(views.bins.begin(), views.bins.end(), spared_.begin(), lies_within))
    throttle_.end_trial();
  throttle_.earn(other_work);
  return throttle_.admits();
}

/// The first visits search long, until one of them is not cut short.
assignment::Estimate PriceFilter::find_prices(Memory& memory, Budget& budget) {
  assignment::Proposal proposal = memory ? *memory : *last_;
  assignment::Estimate estimate =
      source_->improve(certificate_, proposal, thorough_visits_left_ > 0, budget);
  thorough_visits_left_ = budget.is_spent() ? std::max(thorough_visits_left_ - 1, 0) : 0;
  last_ = memory = std::make_shared<const assignment::Proposal>(std::move(proposal));
  return estimate;
}

/// Propagates the node, and says whether it may have a packing.
bool PriceFilter::pose(NodeLink& link, Budget& budget) {
  const assignment::Node& node = link.node();
  budget.spend((300 + 15 * model_.pieces) * std::ssize(node.classes));
  const auto windows = link.propagate();
  if (windows) certificate_.pose(node, *windows, budget);
  return windows.has_value();
}

PriceFilter::Findings PriceFilter::price(NodeLink& link, bool advises, Memory& memory,
                                         std::int64_t allowance, Budget& budget) {
  budget.allow(allowance - allowance / tuning::price_filter_parts);
  const assignment::Estimate estimate = find_prices(memory, budget);
  const bool was_cut_short = budget.is_spent();
  budget.allow(allowance / tuning::price_filter_parts);
  if (was_cut_short && !certificate_.refutes()) certificate_.evaluate(*memory, budget);
  if (certificate_.refutes()) return {.is_refuted = true};
  Findings findings{.bound = certificate_.bound()};
  if (!settings_.options.lp_filtering && !advises) return findings;
  const assignment::Filtered filtered = certificate_.filter(budget);
  // Without costs, the prices have something to say only where room is short.
  advises = advises && (model_.sums[0].dearest > 0 || !filtered.empty());
  if (settings_.options.lp_filtering && !filtered.empty()) {
    filtered.apply_to(link.node());
    if (!pose(link, budget)) return {.is_refuted = true};
    if (!advises || !link.has_open_pieces()) return findings;
    certificate_.evaluate(*memory, budget);
    if (certificate_.refutes()) return {.is_refuted = true};
    (void)certificate_.filter(budget);
  }
  // A certificate that was interrupted has no regrets, or old ones.
  if (advises && !budget.is_spent() && !certificate_.regrets().empty())
    findings.advice = link.advise(certificate_, estimate);
  return findings;
}

PriceFilter::Findings PriceFilter::visit(AssignmentViews& views, bool advises, Memory& memory,
                                         std::int64_t allowance, Budget& budget) {
  NodeLink link(model_, views);
  for (int s = 0; s < length(sides_); ++s) link.node().most[s] = sides_[s].most(views);
  if (!pose(link, budget)) return {.is_refuted = true};
  Findings findings;
  if (link.has_open_pieces()) findings = price(link, advises, memory, allowance, budget);
  if (findings.is_refuted) return findings;
  // Without costs, the ranges of the largest and the least load give the bound.
  if (model_.sums[0].dearest == 0) findings.bound = static_cast<Count>(link.node().known(0));
  if (settings_.options.lp_filtering) findings.lost = link.lost_values();
  return findings;
}

PriceFilter::Findings PriceFilter::apply(AssignmentViews& views, const LpTrail& trail,
                                         Memory& memory, std::int64_t allowance, Budget& budget,
                                         Statistics& statistics) {
  const bool is_charged = is_throttled(trail);
  const bool is_later = thorough_visits_left_ == 0;
  const std::int64_t work_before = budget.work();
  if (is_charged) allowance = std::min(allowance, throttle_.allowance());
  Findings findings = visit(views, trail.guides_search, memory, allowance, budget);
  const Throttle::Yield yield = findings.is_refuted     ? Throttle::Yield::failure
                                : findings.lost.empty() ? Throttle::Yield::nothing
                                                        : Throttle::Yield::pruning;
  if (findings.is_refuted && is_charged && throttle_.spares_node()) {
    findings.is_refuted = false;
    spared_.clear();
    for (const Gecode::Int::IntView bin : views.bins)
      spared_.push_back({bin.min(), bin.max(), bin.size()});
  }
  const std::int64_t work = budget.work() - work_before;
  if (is_charged) throttle_.settle(work, yield);
  if (is_later) {
    ++later_visits_;
    later_work_ += work;
  }
  ++statistics.lp_solves;
  statistics.failed_by_lp += findings.is_refuted ? 1 : 0;
  statistics.pruned_by_lp += findings.lost.size();
  return findings;
}

}  // namespace binflow
