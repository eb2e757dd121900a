// The knapsack of a bin whose pieces may be split (Dantzig 1957). Each unit of the load is charged
// at one rate, and the bin is paid that rate for all of its room. Then it takes every piece that is
// worth more than its charge. A negative rate is paid for the load that the bin needs instead. Any
// rate gives a bound. Where a bin holds very many pieces, this is far quicker than a table, and
// closer than one whose sizes are rounded.

#pragma once

#include "lib/assignment/bin_table.hpp"

namespace binflow::assignment {

/// Returns the rate of the piece that fills the bin, when the pieces with the most worth for their
/// size go in first. Sets `contents` to whole pieces that were chosen in that order.
[[nodiscard]] Rate break_rate(std::span<const Candidate> candidates, Range load,
                              Contents& contents);

/// Returns the bound that a rate gives, and fills in `forced` by candidate if it is not null. The
/// sizes of all candidates add up to at most 2^62, as do the ends of the load.
[[nodiscard]] std::int64_t fluid_bound(std::span<const Candidate> candidates, Range load, Rate rate,
                                       std::vector<Forced>* forced);

}  // namespace binflow::assignment
