// The loop of every search that asks whether there is a packing within a target.

#pragma once

#include "lib/solver/search/incumbent.hpp"
#include "lib/support/targets.hpp"

namespace binflow {

/// Calls `decide` with one target after the other, until `best` says to stop. It must offer a
/// packing within the target or raise the bound, or else return false to give up, which this then
/// returns.
template <class Decide>
bool try_targets(Incumbent& best, Pace pace, Decide decide) {
  for (Targets targets(pace); !best.should_stop();) {
    const Count target = targets.next(best.lower(), best.upper() - 1);
    if (!decide(target)) return false;
    if (best.lower() > target) targets.note_refutation();
  }
  return true;
}

}  // namespace binflow
