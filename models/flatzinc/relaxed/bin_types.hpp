// The bins of a finding, sorted into types that nothing in it tells apart.

#pragma once

#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {

/// By bin, its type, from 0 in the order of their first bins.
[[nodiscard]] std::vector<int> type_bins(const Finding& finding);

/// A relaxation that is quicker to solve. Prices that only rise in step with the load become prices
/// of use. If most bins are alike and no other is better in any way, all become like those.
[[nodiscard]] Finding loosened(Finding finding);

}  // namespace binflow::flatzinc
