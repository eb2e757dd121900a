// Runs Gecode's search, where the model or the flags prescribe it or no packing was found. With one
// thread that is the search of fzn-gecode itself, node for node. With several it runs in binflow's
// engines, because Gecode's parallel ones can lose part of the tree.

#pragma once

#include "models/flatzinc/run.hpp"

namespace binflow::flatzinc {

/// Searches a space that has its branchers, until it is done or the run is asked to stop. `timer`
/// has run since the program began. The caller ends the output.
void run_gecode_search(FlatZincSpace& space, const Run& run, Gecode::Support::Timer& timer);

}  // namespace binflow::flatzinc
