#pragma once

namespace binflow::flatzinc {

/// Puts guards in front of those constraints of Gecode's parser that can give wrong answers.
void register_guards();

}  // namespace binflow::flatzinc
