// Shares work among techniques and threads. Techniques go a turn at a time. Each says when its next
// turn is due, and the one that is due first goes next. The Solver runs its techniques so, and the
// default method the searches beside its LP. Turns are set by counted work and not by time, so a
// run in one thread repeats exactly.

#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "lib/solver/search/incumbent.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

class Technique {
 public:
  Technique() = default;
  virtual ~Technique() = default;
  Technique(const Technique&) = delete;
  Technique& operator=(const Technique&) = delete;

  /// The work, in the units of Budget, at which its next turn has been earned.
  [[nodiscard]] virtual std::int64_t due() const = 0;
  /// Works for a short while, and returns whether another turn could be of use.
  virtual bool take_turn() = 0;
};

class Scheduler {
 public:
  void add(std::unique_ptr<Technique> technique) {
    const std::scoped_lock lock(mutex_);
    waiting_.push_back(std::move(technique));
  }

  /// Gives a turn to the technique that is due first, if that is by `work`. Says whether there was
  /// one.
  bool run_one(std::int64_t work) {
    std::unique_lock lock(mutex_);
    const auto first = std::ranges::min_element(waiting_, {}, &Technique::due);
    if (first == waiting_.end() || (*first)->due() > work) return false;
    std::unique_ptr<Technique> technique = std::move(*first);
    waiting_.erase(first);
    lock.unlock();
    if (technique->take_turn()) add(std::move(technique));
    return true;
  }

  /// The number of techniques that wait for a turn. No other thread may be using the scheduler.
  [[nodiscard]] std::size_t size() const { return waiting_.size(); }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Technique>> waiting_;
};

/// Calls `work` with each of 0..threads-1 at once, and with 0 in this thread. One that ends, be it
/// by an exception, takes the others with it.
template <class Work>
void work_as_team(int threads, Incumbent& best, Work work) {
  const auto abandon = [](Incumbent* shared) { shared->abandon(); };
  const auto guarded = [&](int thread) {
    const std::unique_ptr<Incumbent, decltype(abandon)> guard(&best, abandon);
    work(thread);
  };
  std::vector<std::future<void>> helpers;
  {
    // If a thread cannot be started, those that were must still end.
    const std::unique_ptr<Incumbent, decltype(abandon)> guard(&best, abandon);
    for (int thread = 1; thread < threads; ++thread)
      helpers.push_back(std::async(std::launch::async, guarded, thread));
    work(0);
  }
  for (std::future<void>& helper : helpers) helper.get();
}

/// Pauses a thread that has nothing to do until another gives it something.
inline void wait_a_moment() {
  std::this_thread::sleep_for(std::chrono::microseconds(tuning::idle_microseconds));
}

}  // namespace binflow
