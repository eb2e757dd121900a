// The classic greedy packings (Johnson 1973), which place the largest piece first. They handle runs
// of identical bins as one, so their time does not grow with the demands. The "items" of the
// packings are the problem's groups.

#pragma once

#include "lib/model/cutting_stock.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// Each piece goes into the first bin with room for it.
[[nodiscard]] Packing first_fit_decreasing(const CuttingStock& problem);

/// Each piece goes into the fullest bin with room for it.
[[nodiscard]] Packing best_fit_decreasing(const CuttingStock& problem);

/// Each piece goes into the emptiest open bin, or into a new one if it does not fit there. If the
/// budget runs out, first fit takes its place.
[[nodiscard]] Packing worst_fit_decreasing(const CuttingStock& problem, Budget budget = {});

/// Returns whichever of the three packings uses the fewest bins, as far as the budget lasts.
[[nodiscard]] Packing best_greedy_packing(const CuttingStock& problem, Budget budget = {});

}  // namespace binflow
