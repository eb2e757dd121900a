// The watchdog keeps the time limit, and answers SIGINT and SIGTERM. Gecode cannot be stopped while
// it parses or propagates, so a search that does not stop when asked is left behind.

#pragma once

#include <stop_token>

#include "models/flatzinc/flags.hpp"
#include "models/flatzinc/output.hpp"

namespace binflow::flatzinc {

/// At the time limit or on a signal, requests `stop`, and a moment later ends the run through
/// `output`, which must last as long as the process. Call it before any other thread starts.
void start_watchdog(const Flags& flags, std::stop_source stop, Output& output);

}  // namespace binflow::flatzinc
