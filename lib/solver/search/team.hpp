// Starts several threads that work on one incumbent, and ends them together.

#pragma once

#include <chrono>
#include <future>
#include <thread>

#include "lib/solver/search/incumbent.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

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
