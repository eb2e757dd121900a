// Runs a search in turns, without the search knowing of it. The search is a plain function that
// asks a watch whether to stop. Here it has a thread of its own, and when a turn's budget is spent
// the watch waits for the next turn before it answers. So the search keeps all of its state. The
// caller waits while the search works, which makes a run repeat exactly.

#pragma once

#include <condition_variable>
#include <future>
#include <mutex>

#include "lib/support/budget.hpp"

namespace binflow {

/// A search that ends when it is done, or soon after the watch says so. Any thread may ask the
/// watch.
using Routine = std::function<void(const Budget::Watch&)>;

class Resumable {
 public:
  explicit Resumable(Routine routine) : routine_(std::move(routine)) {}
  /// Stops the search, and waits for it.
  ~Resumable();
  Resumable(const Resumable&) = delete;
  Resumable& operator=(const Resumable&) = delete;

  /// Gives the search a turn, and says whether it wants another. It throws what the search throws.
  /// After a last turn the search is stopped. If that is also its first, it needs no thread.
  bool run(Budget& budget, bool is_last);

 private:
  bool watch(std::int64_t work);

  Routine routine_;
  std::mutex mutex_;
  std::condition_variable changed_;
  Budget* budget_ = nullptr;  ///< It is null between the turns.
  bool is_last_ = false;
  bool is_done_ = false;
  bool is_cancelled_ = false;
  std::future<void> thread_;
};

}  // namespace binflow
