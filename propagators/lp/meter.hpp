// A search learns from Gecode only how many nodes it has visited, and can stop only between them. A
// Meter links it to the propagators, which tell it their work and ask it whether to give up.

#pragma once

#include <atomic>
#include <cstdint>
#include <functional>

#include "lib/support/parameters.hpp"

namespace binflow {

/// All clones of a space share one, so any thread may use it.
struct Meter {
  std::function<bool()> should_stop;
  std::atomic<std::int64_t> work = 0;             ///< In the units of Budget.
  std::int64_t node_work = tuning::node_lp_work;  ///< What the LP may always take at one node.
};

}  // namespace binflow
