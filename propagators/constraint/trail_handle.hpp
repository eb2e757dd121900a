// The propagator writes the LP's solution into a trail, and the branchers read it. Both hold the
// trail through a local handle, which is Gecode's way to share an object within one space.

#pragma once

#include <gecode/kernel.hh>

#include "propagators/lp/lp_trail.hpp"

namespace binflow {

/// An LpTrail that the propagator and the branchers of one space share, and that is cloned with it.
class TrailHandle : public Gecode::LocalHandle {
 public:
  TrailHandle() = default;
  explicit TrailHandle(Gecode::Space& home) : LocalHandle(new (home) Holder(home)) {}

  [[nodiscard]] bool exists() const { return object() != nullptr; }
  [[nodiscard]] LpTrail& get() const { return static_cast<Holder*>(object())->trail; }

  void copy_from(Gecode::Space& home, TrailHandle& original) {
    if (original.exists()) update(home, original);
  }

 private:
  struct Holder : Gecode::LocalObject {
    explicit Holder(Gecode::Space& home) : LocalObject(home) {
      home.notice(*this, Gecode::AP_DISPOSE);
    }
    Holder(Gecode::Space& home, Holder& original)
        : LocalObject(home, original), trail(original.trail) {}

    Gecode::Actor* copy(Gecode::Space& home) override { return new (home) Holder(home, *this); }

    std::size_t dispose(Gecode::Space& home) override {
      home.ignore(*this, Gecode::AP_DISPOSE);
      std::destroy_at(&trail);
      return sizeof(*this);
    }

    LpTrail trail;
  };
};

}  // namespace binflow
