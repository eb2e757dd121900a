#include "propagators/constraint/assignment_propagator.hpp"

namespace binflow {

void AssignmentPropagator::post(Gecode::Home home, std::shared_ptr<const BinPacking::Parts> stated,
                                const std::vector<Gecode::IntVarArgs>& /*loads*/,
                                const Options& options) {
  GECODE_POST;
  (void)new (home) AssignmentPropagator(home, {.options = options, .stated = std::move(stated)});
}

AssignmentPropagator::AssignmentPropagator(Gecode::Home home, Settings settings)
    : Propagator(home),
      settings_(std::make_shared<const Settings>(std::move(settings))),
      bins_(home, settings_->stated->bin) {
  home.notice(*this, Gecode::AP_DISPOSE);
  bins_.subscribe(home, *this, Gecode::Int::PC_INT_DOM);
}

AssignmentPropagator::AssignmentPropagator(Gecode::Space& home, AssignmentPropagator& original)
    : Propagator(home, original), settings_(original.settings_) {
  bins_.update(home, original.bins_);
}

Gecode::Actor* AssignmentPropagator::copy(Gecode::Space& home) {
  return new (home) AssignmentPropagator(home, *this);
}

Gecode::PropCost AssignmentPropagator::cost(const Gecode::Space& /*home*/,
                                            const Gecode::ModEventDelta& /*events*/) const {
  constexpr int many = 4;  // With fewer variables, Gecode would pick a cheap queue.
  return Gecode::PropCost::crazy(Gecode::PropCost::HI, many);
}

void AssignmentPropagator::reschedule(Gecode::Space& home) {
  bins_.reschedule(home, *this, Gecode::Int::PC_INT_DOM);
}

std::size_t AssignmentPropagator::dispose(Gecode::Space& home) {
  home.ignore(*this, Gecode::AP_DISPOSE);
  if (!home.failed()) bins_.cancel(home, *this, Gecode::Int::PC_INT_DOM);
  std::destroy_at(&settings_);
  (void)Propagator::dispose(home);
  return sizeof(*this);
}

Gecode::ExecStatus AssignmentPropagator::propagate(Gecode::Space& home,
                                                   const Gecode::ModEventDelta& /*events*/) {
  return bins_.assigned() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;
}

}  // namespace binflow
