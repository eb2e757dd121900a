#include "lib/solver/search/scheduler.hpp"

#include <algorithm>

namespace binflow {

void Scheduler::add(std::unique_ptr<Technique> job) {
  const std::scoped_lock lock(mutex_);
  waiting_.push_back(std::move(job));
}

bool Scheduler::run_one(std::int64_t work) {
  std::unique_lock lock(mutex_);
  const auto first =
      std::min_element(waiting_.begin(), waiting_.end(),
                       [](const auto& a, const auto& b) { return a->due() < b->due(); });
  if (first == waiting_.end() || (*first)->due() > work) return false;
  std::unique_ptr<Technique> job = std::move(*first);
  waiting_.erase(first);
  lock.unlock();
  if (job->take_turn()) add(std::move(job));
  return true;
}

}  // namespace binflow
