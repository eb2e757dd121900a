// The budget of a technique that only looks for packings. Such a technique cannot tell when it has
// found the best one. So the longer it finds nothing, the longer it waits between its turns, which
// leaves the turns to the exact searches. In the end it gives up.

#pragma once

#include "lib/solver/techniques.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

class Patience {
 public:
  /// Up to `span` units of work may be in vain before the waits begin to grow, or less on a small
  /// Model. The first `head_start` units are charged only after they are all done.
  Patience(Task& task, const Budget::Watch& watch, std::int64_t span, std::int64_t head_start = 0)
      : best_(task.best),
        postponed_(task.postponed),
        watch_(watch),
        head_start_(head_start),
        offer_work_(tuning::heuristic_offer_work * task.model.items()) {
    const Count pieces = std::min(task.model.pieces(), tuning::moves_pieces);
    const Count bins = std::min(task.model.usable_bins(), pieces);
    const Wide pairs = pieces * (bins + 1);
    span_ = static_cast<std::int64_t>(
        std::min<Wide>(tuning::heuristic_patience_per_pair * pairs * pairs + 1, span));
  }
  Patience(const Patience&) = delete;
  Patience& operator=(const Patience&) = delete;

  [[nodiscard]] Budget& budget() { return budget_; }

  /// Whether the work since the last offer is enough to pay for another.
  [[nodiscard]] bool is_offer_due() const { return budget_.work() - offered_at_ >= offer_work_; }

  void offer(std::optional<Packing> packing) {
    if (!packing) return;
    budget_.spend(offer_work_ / 16);
    offered_at_ = budget_.work();
    if (best_.offer(std::move(packing))) gained_at_ = offered_at_;
  }

  /// Whether to go on. This is cheap enough to ask after every microsecond of work.
  [[nodiscard]] bool lasts() { return !is_stopped_ && !is_over() && !budget_.runs_out(0); }

 private:
  [[nodiscard]] std::int64_t spans_in_vain() const { return (budget_.work() - gained_at_) / span_; }
  [[nodiscard]] bool is_over() const {
    return best_.is_optimal() || spans_in_vain() >= tuning::heuristic_patiences;
  }

  bool charge(std::int64_t work) {
    owed_ += work;
    postponed_ +=
        work * std::min(tuning::heuristic_surcharge - 1, spans_in_vain() * spans_in_vain());
    is_stopped_ = is_stopped_ || watch_(budget_.work() < head_start_ ? 0 : std::exchange(owed_, 0));
    return is_stopped_ || is_over();
  }

  Incumbent& best_;
  std::int64_t& postponed_;
  const Budget::Watch& watch_;
  std::int64_t head_start_;
  std::int64_t offer_work_;
  std::int64_t span_ = 0;  ///< So much work may be in vain before the waits begin to grow.
  std::int64_t offered_at_ = 0;
  std::int64_t gained_at_ = 0;
  std::int64_t owed_ = 0;
  bool is_stopped_ = false;
  Budget budget_{[this](std::int64_t work) { return charge(work); }};
};

/// Improves the best packing by local search, or looks for a first one, while the patience lasts.
void search_by_moves(const Task& task, Patience& patience);

}  // namespace binflow
