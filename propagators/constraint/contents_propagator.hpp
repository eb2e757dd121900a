// A propagator that enforces the conflicts and the limit on colours. When an item is placed, it
// bars from that bin the items that conflict with it, and those that would bring too many colours.

#pragma once

#include <gecode/int.hh>
#include <memory>

#include "propagators/state/rules.hpp"

namespace binflow {

/// Posts the propagator. No item may conflict with itself, or have too many colours alone.
void post_contents(Gecode::Home home, const Gecode::IntVarArgs& bin,
                   std::shared_ptr<const Rules> rules);

}  // namespace binflow
