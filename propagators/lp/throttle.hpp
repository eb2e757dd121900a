// Decides when the LP is worth consulting. It counts work, not seconds, so that runs repeat.
//
// The LP spends from a budget, which grows by a share of the other filtering's work and by a
// multiple of the LP's own work whenever that fails a node. After each visit in vain it also sits
// out twice as many nodes as before. Sitting out is cheap to undo: a search that has strayed into a
// subtree which the LP can refute gets a failure at the next visit, and the LP is back.

#pragma once

#include <cstdint>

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

  void settle(std::int64_t work, Yield yield);

 private:
  std::int64_t opening_work_;
  bool opened_ = false;
  std::int64_t budget_ = 0;
  std::int64_t usual_work_ = 0;
  std::int64_t pause_ = 0;
  std::int64_t left_to_sit_out_ = 0;
};

}  // namespace binflow
