#include "propagators/search/tree_turns.hpp"

#include "propagators/constraint/posted.hpp"

namespace binflow {

TreeTurns::TreeTurns(Arena& arena, Kind kind, std::uint64_t seed)
    : arena_(arena),
      is_plain_(kind == Kind::plain),
      seed_(seed),
      phase_(is_plain_ || !arena.has_lp() ? Phase::greedy : Phase::dive),
      neighbourhood_(seed) {}

/// Returns whether a better solution may exist.
bool TreeTurns::update_root() {
  if (!root_) {
    root_.reset(arena_.root().clone());
    refusals_ = std::make_shared<std::vector<std::atomic<std::uint32_t>>>(
        PackingHandle::of(*root_).bins().size());
  }
  if (!is_plain_ && !is_root_priced_) restyle(*root_, {});
  if (!arena_.narrow(*root_)) return false;
  is_root_priced_ = !arena_.was_called_off();
  if (std::exchange(centre_, arena_.upper()) != arena_.upper()) {
    neighbourhood_.centre_on(arena_.best_bins(), PackingHandle::of(*root_));
    targets_.start_again();
  }
  return true;
}

SpacePointer TreeTurns::styled_clone(SearchStyle style) const {
  SpacePointer space(root_->clone());
  style.refusals = refusals_;
  if (!is_plain_) restyle(*space, style);
  return space;
}

void TreeTurns::refute(const Tree& tree) {
  arena_.raise(tree.target + 1);
  targets_.note_refutation();
}

void TreeTurns::start_short_tree() {
  if (phase_ == Phase::greedy) {
    short_ = arena_.start(styled_clone({}), highest());
    short_.most_failures = tuning::minimize_greedy_failures;
  } else if (phase_ == Phase::dive) {
    // Every third dive is free to end anywhere below the best solution.
    const std::uint64_t round = dives_++;
    const SearchStyle style{.counts_cost_classes = round % 2 == 1,
                            .noise = round < 2 && seed_ == 0 ? 0 : mix(seed_, round)};
    short_ = arena_.start(styled_clone(style), round % 3 == 1 ? highest() : aim());
    short_.most_failures = tuning::minimize_dive_failures + round / 2;
  } else {
    SpacePointer space = styled_clone({.noise = mix(seed_, ++neighbourhoods_)});
    neighbourhood_.restrict(*space);
    short_ = arena_.start(std::move(space), highest());
    short_.most_failures = tuning::lns_failures;
  }
}

void TreeTurns::end_short_tree(Growth growth) {
  const Tree tree = std::exchange(short_, {});
  const bool is_exhausted = growth == Growth::exhausted;
  if (phase_ == Phase::neighbours) {
    if (growth == Growth::solved) {
      phase_nodes_ = 0;
      return;
    }
    neighbourhood_.adapt(is_exhausted);
    if ((phase_nodes_ += tuning::lns_nodes_per_start + tree.counts.node) < quota_) return;
    phase_nodes_ = 0;
    phase_ = rising_.engine && rising_.target >= highest() ? Phase::dive : Phase::falling;
    return;
  }
  if (is_exhausted) refute(tree);
  if (phase_ == Phase::greedy) {
    phase_ = is_plain_ ? Phase::neighbours : Phase::dive;
  } else if (!is_exhausted) {
    quota_ =
        std::max<std::uint64_t>(tree.counts.node, quota_ + quota_ / tuning::minimize_growth_parts);
    if (dives_ > 1) phase_ = Phase::rising;
  }
}

/// Gives a complete search the rest of its phase.
void TreeTurns::continue_tree(Tree& tree, std::int64_t work) {
  // With the LP, a new tree branches first on the items that have caused the most failures.
  const bool learns = !is_plain_ && !PackingHandle::of(arena_.root()).setup().follows_costs;
  if (learns && phase_nodes_ == 0 && tree.counts.node > tree_life_) {
    tree = {};
    tree_life_ += tree_life_ / 2;
  }
  if (!tree.engine) {
    if (!update_root()) return;
    tree = arena_.start(styled_clone({.counts_cost_classes = true, .aims_to_refute = true}),
                        phase_ == Phase::rising ? aim() : highest(), true);
  }
  const std::uint64_t before = tree.counts.node;
  tree.most_nodes = before + quota_ - phase_nodes_;
  const Growth growth = arena_.grow(tree, work);
  phase_nodes_ += tree.counts.node - before;
  if (growth == Growth::paused) return;
  phase_nodes_ = 0;
  if (growth == Growth::exhausted) return refute(std::exchange(tree, {}));
  if (is_plain_) quota_ += quota_ / tuning::minimize_growth_parts;
  phase_ = phase_ == Phase::rising || is_plain_ ? Phase::neighbours : Phase::dive;
}

void TreeTurns::take_turn(std::int64_t work) {
  for (Tree* const tree : {&short_, &rising_, &falling_}) {
    // A short tree may still end well below a solution that another search has found meanwhile.
    if (tree->target < arena_.lower() || (tree->target >= arena_.upper() && tree != &short_))
      *tree = {};
  }
  if (phase_ == Phase::neighbours && arena_.best_bins().empty()) phase_ = Phase::falling;
  if (phase_ == Phase::rising) return continue_tree(rising_, work);
  if (phase_ == Phase::falling) return continue_tree(falling_, work);
  if (!short_.engine) {
    if (!update_root()) return;
    start_short_tree();
  }
  if (const Growth growth = arena_.grow(short_, work); growth != Growth::paused)
    end_short_tree(growth);
}

}  // namespace binflow
