// Some constraints of Gecode 6.2's FlatZinc interpreter give wrong answers on certain calls. A
// guard stands in front of each of them. It mends the call, and then hands it to Gecode's own
// posting function. docs/minizinc.md lists the faults.

#pragma once

namespace binflow::flatzinc {

/// Puts guards in front of those constraints of Gecode's parser that can give wrong answers.
void register_guards();

}  // namespace binflow::flatzinc
