#pragma once

#include <functional>

namespace binflow {

/// Asked now and then during long work, which ends early once it returns true. May be empty.
using Interrupt = std::function<bool()>;

}  // namespace binflow
