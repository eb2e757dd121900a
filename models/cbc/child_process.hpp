// Runs work in a child process, which can be killed at any moment and can crash without harm.

#pragma once

#include <functional>
#include <mutex>
#include <span>
#include <string>

#include "lib/support/budget.hpp"

namespace binflow {

using Message = std::span<const double>;
using Messenger = std::function<void(Message)>;

struct ChildEnd {
  std::string fault{};  ///< How the child failed. It is empty if it ended well or was interrupted.
  bool is_out_of_memory = false;
};

/// Forks, and calls `work` in the child, whose output is discarded. Each message that it sends is
/// handed whole to `receive` in the caller. An interrupt kills the child. So does an exception from
/// `receive`, and on Linux the caller's death.
///
/// `until_forked` is released once the child exists. It keeps other threads from changing what the
/// child will use while that is copied, and from forking a child that holds this one's pipe open.
[[nodiscard]] ChildEnd run_in_child(const std::function<void(const Messenger&)>& work,
                                    const Messenger& receive, const Budget::Signal& interrupt,
                                    std::unique_lock<std::timed_mutex> until_forked = {});

}  // namespace binflow
