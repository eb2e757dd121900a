// What every method starts from and improves: a packing of the groups, and a proved lower bound.
// Threads that search the same problem share one.

#pragma once

#include <binflow/solve.hpp>

#include <atomic>
#include <mutex>

#include "lib/presolve/presolved.hpp"
#include "lib/solver/search/proof_log.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

class Incumbent {
 public:
  struct Record {
    std::optional<Packing> packing{};
    Count cost = 0;  ///< Without a packing, more than any would cost.
    Count lower_bound = 0;
    std::vector<std::int64_t> prices{};  ///< Per group, if they prove the lower bound.
    std::string note{};
    SolveStatistics statistics{};
  };
  using Listener = std::function<void(const Record&)>;

  /// `listener`, which may be empty, hears of each better packing or bound, one call at a time.
  Incumbent(const Presolved& presolved, Budget::Signal interrupt, Listener listener = {},
            ProofLog* proof = nullptr);

  /// Whoever raises the lower bound must first write why, if this is not null.
  [[nodiscard]] ProofLog* proof() const { return proof_; }
  [[nodiscard]] Count upper() const { return upper_; }
  [[nodiscard]] Count lower() const { return lower_; }
  /// Or, without a packing, proved infeasible.
  [[nodiscard]] bool is_optimal() const { return upper_ <= lower_; }

  /// Whether the work is done, or has been called off.
  [[nodiscard]] bool should_stop() const {
    return is_optimal() || abandoned_ || (interrupt_ && interrupt_());
  }
  [[nodiscard]] const Budget::Signal& stop_test() const { return stop_test_; }
  void abandon() { abandoned_ = true; }

  /// Keeps the packing if it is better, and says whether it was.
  bool offer(std::optional<Packing> packing);
  void raise(Count lower_bound, std::vector<std::int64_t> prices = {});
  void add(const SolveStatistics& statistics);
  /// Lets the listener hear the record as it is.
  void announce() const;
  void remark(std::string note);

  [[nodiscard]] Record record() const;

 private:
  const Presolved& presolved_;
  Budget::Signal interrupt_;
  Budget::Signal stop_test_ = [this] { return should_stop(); };
  Listener listener_;
  ProofLog* proof_;
  mutable std::mutex mutex_;
  Record record_;
  std::atomic<Count> upper_;
  std::atomic<Count> lower_ = 0;
  std::atomic<bool> abandoned_ = false;
};

}  // namespace binflow
