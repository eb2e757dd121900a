// Decides when the LP is worth consulting. It counts work, not seconds, so that runs repeat.
//
// The LP spends from a budget, which grows by a share of the other filtering's work, and by the
// search that the LP saves when it fails a node. To learn how much that is, the throttle now and
// then holds a trial: it lets a refuted node live, and counts the work below it.
//
// After each visit in vain the LP also sits out twice as many nodes as before. After a failure it
// may run into debt for the next node, so that it can climb out of a subtree with no solution.

#pragma once

#include <cstdint>
#include <optional>

#include "lib/support/parameters.hpp"

namespace binflow {

class Throttle {
 public:
  enum class Yield { nothing, pruning, failure };

  /// The first visit, at the root, may take `opening_work` and is not charged.
  explicit Throttle(std::int64_t opening_work) : opening_work_(opening_work) {}

  /// Credits work done elsewhere.
  void earn(std::int64_t work);

  /// Whether to visit the current node. Each refusal counts as a node sat out.
  [[nodiscard]] bool admits();

  /// The most work that the next visit may take.
  [[nodiscard]] std::int64_t allowance() const;

  /// Whether to let the node live that has just been refuted. If so, a trial has begun.
  [[nodiscard]] bool spares_node();
  [[nodiscard]] bool is_on_trial() const { return trial_work_.has_value(); }
  /// Ends the trial, as the search has left the node that was spared.
  void end_trial();

  /// Records a visit's work and what it yielded. A node that was spared counts as a failure.
  void settle(std::int64_t work, Yield yield);

 private:
  std::int64_t opening_work_;
  bool opened_ = false;
  std::int64_t budget_ = 0;
  std::int64_t usual_work_ = 0;
  std::int64_t pause_ = 0;
  std::int64_t left_to_sit_out_ = 0;
  bool has_just_failed_ = false;

  std::optional<std::int64_t> saving_;  ///< The work that a failure has saved of late.
  std::optional<std::int64_t> trial_work_;
  std::int64_t failures_ = 0;
  std::int64_t next_trial_ = tuning::throttle_first_trial;
  std::int64_t trial_interval_ = tuning::throttle_trial_interval;
};

}  // namespace binflow
