#include "propagators/constraint/assignment_propagator.hpp"

#include "propagators/constraint/statement.hpp"

namespace binflow {
namespace {

/// Appends the variables of the sums to `totals`. There are no objectives if the packing is too
/// large to be priced.
PricedPacking priced_packing_of(Gecode::Home home, const BinPacking::Parts& parts,
                                Gecode::IntVarArgs& totals) {
  PricedPacking packing{model_of(parts)};
  Model& model = packing.model;
  totals = totals_of(parts);
  if (Wide{parts.bin.size()} * parts.bins * (1 + totals.size()) > tuning::price_most_entries)
    return {};
  for (int item = 0; item < model.items(); ++item) {
    for (int bin = 0; bin < model.types(); ++bin) {
      if (!parts.bin[item].in(bin)) model.barred.emplace_back(item, bin);
    }
  }
  for (SumLimit& limit : std::exchange(model.limits, {})) {
    const int total = length(packing.sums);
    const Sum& sum = packing.sums.emplace_back(std::move(limit.sum));
    // A limit on the last bin shows in the items' domains.
    if (sum.find<LastBin>() != nullptr) continue;
    packing.objectives.insert(packing.objectives.end(), {{total, false}, {total, true}});
    packing.limits.push_back({total, false});
    if (least_value(model, sum) < totals[total].min()) packing.limits.push_back({total, true});
  }
  if (packing.objectives.empty()) {
    packing.objectives.push_back({totals.size(), false});
    packing.sums.emplace_back();
    totals << Gecode::IntVar(home, 0, 0);
  }
  packing.objectives.resize(std::min(length(packing.objectives), tuning::price_most_sides));
  return packing;
}

}  // namespace

void AssignmentPropagator::post(Gecode::Home home, std::shared_ptr<const BinPacking::Parts> stated,
                                const std::vector<Gecode::IntVarArgs>& loads,
                                const Options& options) {
  GECODE_POST;
  const bool has_prices =
      stated->bins > 0 && (options.filter == Filter::shaw_lp || options.filter == Filter::lp);
  Gecode::IntVarArgs totals;
  PricedPacking packing = has_prices ? priced_packing_of(home, *stated, totals) : PricedPacking{};
  Gecode::IntVarArgs all_loads;
  for (const Gecode::IntVarArgs& load : loads) all_loads << load;
  const AssignmentViews views{{home, stated->bin}, {home, all_loads}, {home, totals}};
  (void)new (home) AssignmentPropagator(home, {.options = options, .stated = std::move(stated)},
                                        std::move(packing), views);
}

AssignmentPropagator::AssignmentPropagator(Gecode::Home home, Settings settings,
                                           PricedPacking packing, const AssignmentViews& views)
    : Propagator(home),
      settings_(std::make_shared<const Settings>(std::move(settings))),
      packing_(std::make_shared<const PricedPacking>(std::move(packing))),
      views_(views),
      trail_(home),
      end_side_(length(packing_->objectives)) {
  home.notice(*this, Gecode::AP_DISPOSE);
  views_.bins.subscribe(home, *this, Gecode::Int::PC_INT_DOM);
  views_.loads.subscribe(home, *this, Gecode::Int::PC_INT_BND);
  views_.totals.subscribe(home, *this, Gecode::Int::PC_INT_BND);
  reschedule(home);
}

AssignmentPropagator::AssignmentPropagator(Gecode::Space& home, AssignmentPropagator& original)
    : Propagator(home, original),
      settings_(original.settings_),
      packing_(original.packing_),
      pool_(original.pool_),
      meter_(original.meter_),
      prices_(original.prices_),
      first_side_(original.first_side_),
      end_side_(original.end_side_) {
  views_.bins.update(home, original.views_.bins);
  views_.loads.update(home, original.views_.loads);
  views_.totals.update(home, original.views_.totals);
  trail_.copy_from(home, original.trail_);
}

TrailHandle AssignmentPropagator::aim(Gecode::Space& home, const BinPacking::Parts& parts,
                                      TotalSide goal) {
  for (AssignmentPropagator* const one : all_in<AssignmentPropagator>(home)) {
    if (one->end_side_ == 0 || !state_the_same(*one->settings_->stated, parts)) continue;
    one->trail_.get().heeds_style = true;
    const std::vector<TotalSide>& sides = one->packing_->objectives;
    const auto side = std::ranges::find(sides, goal);
    if (side == sides.end()) break;
    one->first_side_ = static_cast<int>(side - sides.begin());
    one->end_side_ = one->first_side_ + 1;
    one->reschedule(home);
    return one->trail_;
  }
  return {};
}

bool AssignmentPropagator::restyle(Gecode::Space& home, const SearchStyle& style) {
  if (!trail_.get().heeds_style) return false;
  trail_.get().style = style;
  reschedule(home);
  return true;
}

Gecode::Actor* AssignmentPropagator::copy(Gecode::Space& home) {
  return new (home) AssignmentPropagator(home, *this);
}

Gecode::PropCost AssignmentPropagator::cost(const Gecode::Space& /*home*/,
                                            const Gecode::ModEventDelta& /*events*/) const {
  return last_queue();
}

void AssignmentPropagator::reschedule(Gecode::Space& home) {
  Gecode::Int::IntView::schedule(home, *this, Gecode::Int::ME_INT_DOM);
}

std::size_t AssignmentPropagator::dispose(Gecode::Space& home) {
  home.ignore(*this, Gecode::AP_DISPOSE);
  if (!home.failed()) {
    views_.bins.cancel(home, *this, Gecode::Int::PC_INT_DOM);
    views_.loads.cancel(home, *this, Gecode::Int::PC_INT_BND);
    views_.totals.cancel(home, *this, Gecode::Int::PC_INT_BND);
  }
  std::destroy_at(&prices_);
  std::destroy_at(&meter_);
  std::destroy_at(&pool_);
  std::destroy_at(&packing_);
  std::destroy_at(&settings_);
  (void)Propagator::dispose(home);
  return sizeof(*this);
}

/// New prices seldom gain much from what the last ones have just ruled out.
bool AssignmentPropagator::needs_second_look() const {
  const LpTrail& trail = trail_.get();
  const bool has_advice = trail.advice && !views_.bins[trail.advice->item].assigned() &&
                          views_.bins[trail.advice->item].in(trail.advice->bin);
  return settings_->options.effort == Effort::full || (trail.guides_search && !has_advice);
}

Gecode::ExecStatus AssignmentPropagator::propagate(Gecode::Space& home,
                                                   const Gecode::ModEventDelta& /*events*/) {
  if (views_.bins.assigned()) return home.ES_SUBSUMED(*this);
  const bool is_same_node = std::exchange(has_pruned_, false);
  if (is_same_node && !needs_second_look()) return Gecode::ES_FIX;
  if (!is_same_node) node_work_ = 0;
  trail_.get().advice.reset();
  if (!pool_) pool_ = std::make_shared<WorkspacePool>(settings_, nullptr);
  if (trail_.get().style.rests_lp) return Gecode::ES_FIX;
  const WorkspacePool::Lease lease(*pool_, meter_.get());
  for (int side = first_side_; side < end_side_ && !views_.bins.assigned(); ++side)
    GECODE_ES_CHECK(filter(home, side, *lease));
  return has_pruned_ ? Gecode::ES_NOFIX : Gecode::ES_FIX;
}

Gecode::ExecStatus AssignmentPropagator::filter(Gecode::Space& home, int side,
                                                Workspace& workspace) {
  const std::int64_t allowance =
      (node_allowance(*settings_, meter_.get()) - node_work_) / (end_side_ - side);
  if (allowance <= 0) return Gecode::ES_OK;
  const TotalSide objective = packing_->objectives[side];
  std::shared_ptr<PriceFilter>& filter = workspace.price_filters[side];
  if (!filter) filter = std::make_shared<PriceFilter>(*settings_, *packing_, objective);
  // Gecode's own constraints on the loads and the totals take about this much at a node.
  const std::int64_t other_work =
      2000 + 150 * std::int64_t{views_.bins.size() + views_.loads.size()};
  if (!filter->wants_node(views_, trail_.get(), other_work / (end_side_ - first_side_))) {
    ++workspace.statistics.lp_throttled;
    return Gecode::ES_OK;
  }
  Budget& budget = workspace.budget;
  if (budget.is_signalled()) return Gecode::ES_OK;
  const std::int64_t work_before = budget.work();
  const auto [is_refuted, bound, lost, advice] =
      filter->apply(views_, trail_.get(), prices_[side], allowance, budget, workspace.statistics);
  node_work_ += budget.work() - work_before;
  if (meter_) meter_->work += budget.work() - work_before;
  if (is_refuted) return Gecode::ES_FAILED;
  for (const auto& [item, bin] : lost) GECODE_ME_CHECK(views_.bins[item].nq(home, bin));
  Gecode::Int::IntView total = views_.totals[objective.total];
  const Gecode::ModEvent event = objective.is_negated
                                     ? total.lq(home, static_cast<long long>(-bound))
                                     : total.gq(home, static_cast<long long>(bound));
  GECODE_ME_CHECK(event);
  has_pruned_ = has_pruned_ || !lost.empty() || Gecode::me_modified(event);
  trail_.get().advice = advice;
  return Gecode::ES_OK;
}

}  // namespace binflow
