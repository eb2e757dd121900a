// The searches on the whole model. The LP's bound is nearly always the optimum, and prunes most
// when the objective is held at it. So most trees aim at the lower bound, and raise it when they
// are exhausted. Others free a few bins of a known packing, or search everywhere below the best
// solution.

#pragma once

#include "lib/support/targets.hpp"
#include "propagators/search/arena.hpp"
#include "propagators/search/neighbourhood.hpp"

namespace binflow {

/// Goes round several kinds of tree, and gives each about as many nodes.
class TreeTurns {
 public:
  enum class Kind {
    guided,  ///< All kinds, with the LP if there is one.
    plain,   ///< Only those that improve the best solution, with the LP at rest.
  };

  TreeTurns(Arena& arena, Kind kind, std::uint64_t seed);

  /// Goes on for about so much work, or to the end of one tree. The arena must be open.
  void take_turn(std::int64_t work);

 private:
  enum class Phase { greedy, dive, rising, neighbours, falling };

  [[nodiscard]] bool update_root();
  [[nodiscard]] long long highest() const { return PackingHandle::of(*root_).objective().max(); }
  [[nodiscard]] long long aim() const { return targets_.next(arena_.lower(), highest()); }
  [[nodiscard]] SpacePointer styled_clone(SearchStyle style) const;
  void start_short_tree();
  void end_short_tree(Growth growth);
  void continue_tree(Tree& tree, std::int64_t work);
  void refute(const Tree& tree);

  Arena& arena_;
  bool is_plain_;
  std::uint64_t seed_;
  SpacePointer root_;  ///< It keeps what the LP has removed.
  bool is_root_priced_ = false;
  Phase phase_;
  Tree short_;  ///< The greedy descent, dive or neighbourhood at hand.
  Tree rising_;
  Tree falling_;
  Neighbourhood neighbourhood_;
  long long centre_ = above_any_objective;  ///< The objective at the neighbourhood's centre.
  decltype(SearchStyle::refusals) refusals_;
  Targets targets_{Pace::galloping};
  std::uint64_t dives_ = 0;
  std::uint64_t neighbourhoods_ = 0;
  std::uint64_t quota_ = tuning::minimize_first_turn;  ///< The nodes of a phase.
  std::uint64_t phase_nodes_ = 0;
  /// The nodes after which a complete search starts anew.
  std::uint64_t tree_life_ = tuning::minimize_first_tree;
};

}  // namespace binflow
