// What a computation may use up. Every loop that can run long asks its thread's budget.
//
// Work is counted, not timed, so that runs repeat. A unit takes about a nanosecond.

#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <utility>

namespace binflow {

class Budget {
 public:
  /// Says whether to stop, as for a deadline or a cancellation.
  using Signal = std::function<bool()>;
  /// A signal that is also told the work since it was last asked. A larger budget is charged so.
  using Watch = std::function<bool(std::int64_t)>;

  static constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();
  /// The bytes that any one table, tree or list may take.
  static constexpr std::int64_t memory = std::int64_t{1} << 30;
  /// `runs_out` asks the signal once in this much work.
  static constexpr std::int64_t stride = 1 << 21;

  Budget() = default;
  explicit Budget(Watch watch) : watch_(std::move(watch)) {}
  explicit Budget(Signal signal) {
    if (signal) watch_ = [signal = std::move(signal)](std::int64_t /*work*/) { return signal(); };
  }

  [[nodiscard]] std::int64_t work() const { return work_; }
  [[nodiscard]] std::int64_t work_left() const { return most_work_ - work_; }

  /// From now on, so much more work may be done.
  void allow(std::int64_t work) {
    most_work_ = work > unlimited - work_ ? unlimited : work_ + work;
    next_look_ = std::min(next_look_, most_work_);
  }

  /// Calls `task`, which may do so much of the work that is left.
  template <class Task>
  auto lend(std::int64_t work, Task task) {
    const std::int64_t most_work = most_work_;
    allow(std::min(work, work_left()));
    auto result = task();
    most_work_ = most_work;
    return result;
  }

  void spend(std::int64_t work) { work_ += work; }

  [[nodiscard]] bool is_signalled() {
    return watch_ && watch_(work_ - std::exchange(reported_, work_));
  }

  /// Whether the work is used up, or the signal says to stop.
  [[nodiscard]] bool is_spent() {
    if (is_signalled() || work_ >= most_work_) return true;
    next_look_ = std::min(work_ + stride, most_work_);
    return false;
  }

  /// Spends the work, and says whether that was the last. This is what another budget's watch
  /// calls.
  [[nodiscard]] bool charge(std::int64_t work) {
    work_ += work;
    return is_spent();
  }

  /// `spend` and `is_spent` for inner loops: it looks only now and then.
  [[nodiscard]] bool runs_out(std::int64_t work) {
    work_ += work;
    return work_ >= next_look_ && is_spent();
  }

 private:
  Watch watch_;
  std::int64_t work_ = 0;
  std::int64_t reported_ = 0;
  std::int64_t most_work_ = unlimited;
  std::int64_t next_look_ = stride;
};

}  // namespace binflow
