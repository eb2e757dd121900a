// What follows at a node without any prices. Pieces are barred from bins that have no room for
// them, the ranges of the largest and the least load are narrowed, and the total size of the open
// pieces leaves each bin a window for its load.

#pragma once

#include <functional>

#include "lib/assignment/node.hpp"

namespace binflow::assignment {

/// What one class of bins can still take in the first resource.
struct Window {
  Range load;          ///< The further load of a bin that is used.
  Count required = 0;  ///< So many of the bins are used.
  /// Whether the pieces that are admitted would overfill a bin. If they would not, only the needs
  /// of the other bins set `load.high`.
  bool is_crowded = false;
};

/// Hears of a piece that is about to be placed, because only one bin is left for it.
using OnForced = std::function<void(int group, int bin_class)>;

/// Returns the windows by class, or nothing if the node has no packing.
[[nodiscard]] std::optional<std::vector<Window>> propagate(Node& node,
                                                           const OnForced& on_forced = {});

}  // namespace binflow::assignment
