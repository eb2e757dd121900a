// What every method starts from and improves: a packing of the groups, and a proved lower bound.
// Threads that search the same problem share one.

#pragma once

#include <binflow/solve.hpp>

#include <atomic>
#include <mutex>

#include "lib/instance/cutting_stock.hpp"
#include "lib/support/interrupt.hpp"

namespace binflow {

class Incumbent {
 public:
  struct Record {
    Packing packing;
    Count lower_bound = 0;
    std::vector<std::int64_t> prices{};  ///< Per group, if they prove the lower bound.
    std::string note{};
    SolveStatistics statistics{};
  };
  using Listener = std::function<void(const Record&)>;

  /// `listener`, which may be empty, hears of each better packing or bound, one call at a time.
  Incumbent(Packing packing, Interrupt interrupt, Listener listener = {});

  [[nodiscard]] Count upper() const { return upper_; }
  [[nodiscard]] Count lower() const { return lower_; }
  [[nodiscard]] bool is_optimal() const { return upper_ <= lower_; }

  /// Whether the work is done, or has been called off.
  [[nodiscard]] bool should_stop() const {
    return is_optimal() || abandoned_ || (interrupt_ && interrupt_());
  }
  [[nodiscard]] const Interrupt& stop_test() const { return stop_test_; }
  void abandon() { abandoned_ = true; }

  /// Keeps the packing if it is better, and says whether it was.
  bool offer(Packing packing);
  void raise(Count lower_bound, std::vector<std::int64_t> prices = {});
  void add(const SolveStatistics& statistics);
  void remark(std::string note);

  [[nodiscard]] Record record() const;

 private:
  Interrupt interrupt_;
  Interrupt stop_test_ = [this] { return should_stop(); };
  Listener listener_;
  mutable std::mutex mutex_;
  Record record_;
  std::atomic<Count> upper_;
  std::atomic<Count> lower_ = 0;
  std::atomic<bool> abandoned_ = false;
};

}  // namespace binflow
