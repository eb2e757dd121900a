#include "propagators/lp/throttle.hpp"

#include <algorithm>

namespace binflow {

void Throttle::earn(std::int64_t work) {
  // The share is halved while trials show that a failure hardly pays.
  const bool is_in_vain = saving_ && *saving_ < 2 * usual_work_;
  budget_ += work / (tuning::throttle_work_per_credit * (is_in_vain ? 2 : 1));
  if (trial_work_ && (*trial_work_ += work) > tuning::throttle_longest_trial * usual_work_)
    end_trial();
}

bool Throttle::admits() {
  if (!opened_) return true;
  if (trial_work_) return false;
  if (left_to_sit_out_ > 0) {
    --left_to_sit_out_;
    return false;
  }
  return budget_ > (has_just_failed_ ? -tuning::throttle_most_debt * usual_work_ : 0);
}

std::int64_t Throttle::allowance() const {
  // A visit may overdraw, or the LP would never get far enough to earn anything.
  return opened_ ? std::max(budget_, std::int64_t{0}) + tuning::throttle_overdraft * usual_work_ +
                       tuning::throttle_least_allowance
                 : opening_work_;
}

bool Throttle::spares_node() {
  if (++failures_ >= next_trial_) trial_work_ = 0;
  return is_on_trial();
}

// A short trial costs little, so it is repeated at once. A long one is not needed for a while.
void Throttle::end_trial() {
  const std::int64_t saved = *trial_work_;
  trial_work_.reset();
  saving_ = ((tuning::throttle_memory - 1) *
                 saving_.value_or(tuning::throttle_presumed_saving * usual_work_) +
             saved) /
            tuning::throttle_memory;
  const bool has_paid = saved > 2 * usual_work_;
  if (has_paid) trial_interval_ += trial_interval_ / 2;
  // What was put by on a presumed saving has not been earned.
  if (!has_paid) budget_ = std::min(budget_, tuning::throttle_presumed_saving * usual_work_);
  next_trial_ = failures_ + (has_paid ? trial_interval_ : 1);
}

void Throttle::settle(std::int64_t work, Yield yield) {
  if (opened_) budget_ -= work;
  usual_work_ = opened_ ? usual_work_ + (work - usual_work_) / tuning::throttle_memory : work;
  opened_ = true;
  has_just_failed_ = yield == Yield::failure && budget_ > -tuning::throttle_most_debt * usual_work_;
  if (yield == Yield::failure)
    budget_ += saving_.value_or(tuning::throttle_presumed_saving * std::max(work, usual_work_));
  if (yield == Yield::pruning) budget_ += work / 2;
  pause_ = yield == Yield::nothing
               ? std::min<std::int64_t>(2 * pause_ + 1, tuning::throttle_longest_pause)
               : 0;
  left_to_sit_out_ = pause_ / tuning::throttle_pause_per_node;
}

}  // namespace binflow
