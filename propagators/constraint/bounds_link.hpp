// The variables that the LP sees besides the bins and their first loads: the objectives, which it
// bounds, and what the rules need to know of each bin.

#pragma once

#include <gecode/int.hh>
#include <optional>

#include "propagators/lp/settings.hpp"

namespace binflow {

/// The propagator only bounds these from below. Other constraints must give them their meaning.
struct Bounded {
  std::optional<Gecode::IntVar> total{};  ///< The total cost, if the settings have an objective.
  std::optional<Gecode::IntVar> limit{};  ///< The limit, if the settings have one.
  std::optional<Gecode::IntVar> used{};   ///< The bins in use, beside a total with cost classes.
  Gecode::IntVarArgs further_loads{};     ///< The loads by further resource, then by bin.
};

class BoundsLink {
 public:
  using View = Gecode::Int::IntView;

  BoundsLink() = default;
  BoundsLink(Gecode::Space& home, const Settings& settings, const Bounded& bounded,
             const Gecode::IntVarArgs& bin);

  void copy_from(Gecode::Space& home, BoundsLink& original);
  void subscribe(Gecode::Space& home, Gecode::Propagator& propagator) {
    watched_.subscribe(home, propagator, Gecode::Int::PC_INT_BND);
  }
  void cancel(Gecode::Space& home, Gecode::Propagator& propagator) {
    watched_.cancel(home, propagator, Gecode::Int::PC_INT_BND);
  }

  [[nodiscard]] View total() const { return watched_[total_]; }
  [[nodiscard]] View limit() const { return watched_[limit_]; }

  /// Fills in all but the facts about the first loads, as if no bin had left the state.
  void read(const Settings& settings, NodeFacts& facts) const;

 private:
  static constexpr int absent = -1;

  Gecode::ViewArray<View> watched_;  ///< The further loads come first.
  Gecode::ViewArray<View> bins_;     ///< The bin variables of all items, if there are rules.
  int further_loads_ = 0;
  int total_ = absent;
  int limit_ = absent;
  int used_ = absent;
};

}  // namespace binflow
