#include "lib/solver/search/resumable.hpp"

#include <memory>

namespace binflow {

Resumable::~Resumable() {
  const std::scoped_lock lock(mutex_);
  is_cancelled_ = true;
  changed_.notify_all();
}

bool Resumable::watch(std::int64_t work) {
  std::unique_lock lock(mutex_);
  if (budget_ != nullptr) {
    const bool is_spent = budget_->charge(work);
    if (!is_spent || is_last_) return is_spent;
    budget_ = nullptr;
    changed_.notify_all();
  }
  changed_.wait(lock, [&] { return budget_ != nullptr || is_cancelled_; });
  return is_cancelled_;
}

bool Resumable::run(Budget& budget, bool is_last) {
  const auto search = [this] {
    const auto say_done = [](Resumable* self) {
      const std::scoped_lock lock(self->mutex_);
      self->is_done_ = true;
      self->changed_.notify_all();
    };
    const std::unique_ptr<Resumable, decltype(say_done)> guard(this, say_done);
    routine_([this](std::int64_t work) { return watch(work); });
  };
  std::unique_lock lock(mutex_);
  budget_ = &budget;
  is_last_ = is_last;
  changed_.notify_all();
  const bool runs_here = is_last && !thread_.valid();
  if (!thread_.valid())
    thread_ = std::async(runs_here ? std::launch::deferred : std::launch::async, search);
  changed_.wait(lock, [&] { return runs_here || budget_ == nullptr || is_done_; });
  if (!runs_here && !is_done_) return true;
  lock.unlock();
  thread_.get();
  return false;
}

}  // namespace binflow
