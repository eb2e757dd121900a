// Reads the next step from the LP's fractional packing, as a dive of branch-and-price does.
// Completing one bin before opening the next keeps the LP's classes few.

#pragma once

#include <optional>

#include "propagators/branching/decision.hpp"

namespace binflow {

/// Returns a split on a cost class in which the snapshot has a fraction of a bin, if the style
/// counts the bins of each cost class.
[[nodiscard]] std::optional<Decision> split_cost_class(const Setup& setup, const LpTrail& trail);

/// Returns the snapshot's surest step that the domains allow: an item for a bin that holds some, or
/// else the largest item of a pattern for an empty bin.
[[nodiscard]] std::optional<PackingState::Pair> follow_lp(const Setup& setup, const LpTrail& trail,
                                                          const Views& bins,
                                                          std::span<const int> unplaced,
                                                          std::span<const char> holds_items);

}  // namespace binflow
