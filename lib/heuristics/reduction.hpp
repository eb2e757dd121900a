#pragma once

#include "lib/model/cutting_stock.hpp"

namespace binflow {

/// Bins that some optimal packing holds, by Martello and Toth's dominance criterion: a piece goes
/// with the largest that fits beside it, if that fills the bin or no two others fit there.
[[nodiscard]] Packing dominant_bins(const CuttingStock& problem);

}  // namespace binflow
