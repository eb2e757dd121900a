#include "propagators/branching/packing_handle.hpp"

#include <stdexcept>
#include <typeinfo>

#include "propagators/constraint/pack_propagator.hpp"

namespace binflow {

PackingHandle::PackingHandle(Gecode::Home home, const Gecode::IntVarArgs& load,
                             const Gecode::IntVarArgs& bin, const Gecode::IntVar& objective,
                             std::shared_ptr<const Setup> setup, const TrailHandle& trail)
    : Propagator(home),
      setup_(std::move(setup)),
      loads_(home, load),
      bins_(home, bin),
      objective_(objective),
      trail_(trail) {
  home.notice(*this, Gecode::AP_DISPOSE);
}

PackingHandle::PackingHandle(Gecode::Space& home, PackingHandle& original)
    : Propagator(home, original), setup_(original.setup_) {
  loads_.update(home, original.loads_);
  bins_.update(home, original.bins_);
  objective_.update(home, original.objective_);
  trail_.copy_from(home, original.trail_);
}

std::size_t PackingHandle::dispose(Gecode::Space& home) {
  home.ignore(*this, Gecode::AP_DISPOSE);
  std::destroy_at(&setup_);
  (void)Propagator::dispose(home);
  return sizeof(*this);
}

const PackingHandle& PackingHandle::of(const Gecode::Space& home) {
  for (Gecode::Propagators all(home, Gecode::PropagatorGroup::all); all(); ++all) {
    const Gecode::Propagator& found = all.propagator();
    if (typeid(found) == typeid(PackingHandle)) return static_cast<const PackingHandle&>(found);
  }
  throw std::invalid_argument("binflow::Minimize needs a model with binflow::branch_to_minimize");
}

void PackingHandle::restyle(Gecode::Space& home, SearchStyle style) const {
  if (!trail_.exists()) return;
  trail_.get().style = style;
  PackPropagator::wake(home, trail_);
}

}  // namespace binflow
