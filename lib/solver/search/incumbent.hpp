// What every search starts from and improves: the best packing so far, and a proved lower bound.
// The threads and techniques that work on one problem share one.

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
    Count cost = 0;  ///< Without a packing, this is more than any would cost.
    Count lower_bound = 0;
    std::vector<std::int64_t> prices{};  ///< By item or group, if they prove the lower bound.
    std::string note{};
    SolveStatistics statistics{};
  };
  /// It hears of each better packing or bound, one call at a time, and must not call back.
  using Listener = std::function<void(const Record&)>;

  /// Holds packings of a Model, which it checks against all of the rules.
  Incumbent(const Model& model, Listener listener);
  /// Holds packings of the groups. Statistics and notes go to `parent` instead, if there is one.
  Incumbent(const Presolved& presolved, Budget::Watch interrupt, Listener listener = {},
            ProofLog* proof = nullptr, Incumbent* parent = nullptr);

  /// Whoever raises the lower bound must first write why, if this is not null.
  [[nodiscard]] ProofLog* proof() const { return proof_; }
  [[nodiscard]] Count upper() const { return upper_; }
  [[nodiscard]] Count lower() const { return lower_; }
  /// Whether the bounds have met. Without a packing, that proves that there is none.
  [[nodiscard]] bool is_optimal() const { return upper_ <= lower_; }

  /// Reports the work done since the last call, and says whether the search is called off.
  [[nodiscard]] bool is_interrupted(std::int64_t work = 0) const {
    return abandoned_ || (interrupt_ && interrupt_(work));
  }
  /// The same, but it also says to stop once the bounds have met.
  [[nodiscard]] bool should_stop(std::int64_t work = 0) const {
    return is_optimal() || is_interrupted(work) || is_optimal();
  }
  [[nodiscard]] Budget::Watch watch() const {
    return [this](std::int64_t work) { return should_stop(work); };
  }
  [[nodiscard]] Budget::Signal stop_test() const {
    return [this] { return should_stop(); };
  }
  void abandon() { abandoned_ = true; }

  /// Keeps the packing if it is valid and better, and says whether it was.
  bool offer(std::optional<Packing> packing);
  /// Takes note of the cost of a packing that will be offered before the search ends.
  void promise(Count cost);
  /// Drops the packing, for a method that must not seem to have found it.
  void withdraw();
  void raise(Count lower_bound, std::vector<std::int64_t> prices = {});
  void add(const SolveStatistics& statistics);
  /// Lets the listener hear the record as it is.
  void announce() const;
  void remark(std::string note);

  [[nodiscard]] Record record() const;

 private:
  std::function<Count(const Packing&)> cost_of_;
  Budget::Watch interrupt_;
  Listener listener_;
  ProofLog* proof_ = nullptr;
  Incumbent* parent_ = nullptr;
  mutable std::mutex mutex_;
  Record record_;
  std::atomic<Count> upper_ = record_.cost;
  std::atomic<Count> lower_ = record_.lower_bound;
  std::atomic<bool> abandoned_ = false;
};

/// Adds the counts of a further search.
SolveStatistics& operator+=(SolveStatistics& sum, const SolveStatistics& more);

}  // namespace binflow
