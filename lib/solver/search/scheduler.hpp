// Searches that run beside the LP, a turn at a time: in its thread when they are due, or in a
// thread of their own. Their turns are set by work, so one thread repeats exactly.

#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

namespace binflow {

class Technique {
 public:
  Technique() = default;
  virtual ~Technique() = default;
  Technique(const Technique&) = delete;
  Technique& operator=(const Technique&) = delete;

  /// The LP's work at which the next turn has been earned.
  [[nodiscard]] virtual std::int64_t due() const = 0;
  /// Returns whether another could be of use.
  virtual bool take_turn() = 0;
};

class Scheduler {
 public:
  void add(std::unique_ptr<Technique> job);

  /// Gives a turn to the job that is due first, if that is by `work`. Says whether there was one.
  bool run_one(std::int64_t work);

  /// The number of techniques that wait for a turn. No other thread may be using the scheduler.
  [[nodiscard]] std::size_t size() const { return waiting_.size(); }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Technique>> waiting_;
};

}  // namespace binflow
