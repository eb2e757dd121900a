// A greedy packing of any FlatModel. It takes one group at a time, and puts its pieces where they
// cost least, with bins that are short of a load going first. Bins with the same contents are
// handled as one, so the work does not grow with the demands.

#pragma once

#include "lib/assignment/flat_model.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// Returns a packing of the groups. It may lack pieces, miss least loads and break limits.
[[nodiscard]] Packing greedy_start(const assignment::FlatModel& flat, Budget& budget);

}  // namespace binflow
