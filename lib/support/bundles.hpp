#pragma once

#include <algorithm>

namespace binflow {

/// Splits `copies` into bundles of 1, 2, 4, ... and a remainder, and calls `visit` with each. Some
/// of them add up to any number up to `copies`, so a bounded knapsack becomes a 0-1 knapsack.
template <class Integer, class Visit>
void for_each_bundle(Integer copies, Visit visit) {
  for (Integer bundle = 1; copies > 0; copies -= bundle, bundle *= 2) {
    bundle = std::min(bundle, copies);
    visit(bundle);
  }
}

}  // namespace binflow
