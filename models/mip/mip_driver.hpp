// Solves a problem as an integer program. The solver always runs, and gets no help from binflow's
// heuristics and bounds, so that its figures are its own. Its bound rests on floating point, and
// is taken only where the numbers are small enough for that. Otherwise a note says why it is not.

#pragma once

#include "lib/solver/search/incumbent.hpp"

namespace binflow {

/// Returns the model's statistics, or nothing if the time ran out while it was being built. Throws
/// ModelTooLarge.
std::optional<ModelStatistics> solve_by_mip(const Presolved& presolved, const SolveOptions& options,
                                            const Budget::Signal& interrupt, Incumbent& best);

}  // namespace binflow
