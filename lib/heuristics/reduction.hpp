// Martello and Toth's reduction (1990), for bins of one or two pieces. A piece goes with the
// largest one that fits beside it, if that fills the bin or no two others fit there. Any other
// companions could be swapped for that one, so some optimal packing has this bin.

#pragma once

#include "lib/model/cutting_stock.hpp"

namespace binflow {

/// Returns bins that some optimal packing holds, all at once.
[[nodiscard]] Packing dominant_bins(const CuttingStock& problem);

}  // namespace binflow
