#include "propagators/lp/throttle.hpp"

#include <algorithm>

namespace binflow {
namespace {

constexpr std::int64_t other_work_per_credit = 16;
constexpr std::int64_t failure_reward = 8;
constexpr std::int64_t least_allowance = 1'000'000;
constexpr std::int64_t longest_pause = 1 << 16;
constexpr std::int64_t pause_per_node = 16;

}  // namespace

void Throttle::earn(std::int64_t work) {
  budget_ += work / other_work_per_credit;
}

bool Throttle::admits() {
  if (!opened_) return true;
  if (left_to_sit_out_ > 0) {
    --left_to_sit_out_;
    return false;
  }
  return budget_ > 0;
}

std::int64_t Throttle::allowance() const {
  // A visit may overdraw, or the LP would never get far enough to earn anything.
  return opened_ ? std::max(budget_, std::int64_t{0}) + 4 * usual_work_ + least_allowance
                 : opening_work_;
}

void Throttle::settle(std::int64_t work, Yield yield) {
  if (opened_) budget_ -= work;
  usual_work_ = opened_ ? usual_work_ + (work - usual_work_) / 8 : work;
  opened_ = true;
  if (yield == Yield::failure) budget_ += failure_reward * std::max(work, usual_work_);
  if (yield == Yield::pruning) budget_ += work / 2;
  pause_ = yield == Yield::nothing ? std::min<std::int64_t>(2 * pause_ + 1, longest_pause) : 0;
  left_to_sit_out_ = pause_ / pause_per_node;
}

}  // namespace binflow
