// The driver of Cambazard and O'Sullivan's second experiment. It asks whether the instance fits
// into as many bins as the lower bound, then into one more, and so on. The first yes is optimal.
//
// With several stock types, or guided beyond plain bin packing, it runs binflow::Minimize instead.

#pragma once

#include "lib/solver/search/incumbent.hpp"

namespace binflow {

/// Improves `best` until it says to stop. A problem
/// that is too large for a variable per piece leaves it as it is, with a note.
void solve_by_cp(const Presolved& presolved, const CpOptions& options, int threads,
                 Incumbent& best);

}  // namespace binflow
