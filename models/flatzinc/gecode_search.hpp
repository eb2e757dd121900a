#pragma once

#include <gecode/flatzinc.hh>
#include <stop_token>

#include "models/flatzinc/flags.hpp"
#include "models/flatzinc/output.hpp"

namespace binflow::flatzinc {

/// Runs Gecode's search on a space that has its branchers, until it is done or `stop` is requested.
/// `timer` has run since the program began. The caller ends the output.
void run_gecode_search(Gecode::FlatZinc::FlatZincSpace& space,
                       const Gecode::FlatZinc::Printer& printer, Flags& flags,
                       Gecode::Support::Timer& timer, std::stop_token stop, Output& output);

}  // namespace binflow::flatzinc
