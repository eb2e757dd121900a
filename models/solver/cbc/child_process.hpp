// Runs work in a child process, which can be killed at any moment and can crash without harm.

#pragma once

#include <functional>
#include <span>
#include <string>

#include "lib/support/interrupt.hpp"

namespace binflow {

using Message = std::span<const double>;
using Messenger = std::function<void(Message)>;

/// Forks, and calls `work` in the child, whose output is discarded. Each message that it sends is
/// handed whole to `receive` in the caller. An interrupt kills the child. So does an exception from
/// `receive`, and on Linux the caller's death.
///
/// Returns how the child failed, or an empty text if it ended well or was interrupted.
[[nodiscard]] std::string run_in_child(const std::function<void(const Messenger&)>& work,
                                       const Messenger& receive, const Interrupt& interrupt);

}  // namespace binflow
