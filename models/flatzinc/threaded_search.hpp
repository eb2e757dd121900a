// Gecode's search with several threads, in engines that lose no work.

#pragma once

#include <gecode/flatzinc.hh>

#include "models/flatzinc/flags.hpp"
#include "models/flatzinc/output.hpp"

namespace binflow::flatzinc {

void run_threaded_search(Gecode::FlatZinc::FlatZincSpace& space,
                         const Gecode::FlatZinc::Printer& printer, const Flags& flags,
                         std::stop_token stop, Output& output);

}  // namespace binflow::flatzinc
