// Chooses the next value of the objective to aim at. A search for a packing within a target prunes
// most when the target is low, and the lower bound is nearly always the optimum. So the first
// target is the bound. If targets are refuted again and again the gap may be wide, and the steps
// grow.

#pragma once

#include <algorithm>
#include <cstdint>

namespace binflow {

enum class Pace {
  steady,     ///< Every target is the lower bound.
  galloping,  ///< After two refutations, the step above the bound doubles with each further one.
  halving,    ///< After one refutation, each target halves the gap.
};

class Targets {
 public:
  explicit Targets(Pace pace) : pace_(pace) {}

  /// How far above the lower bound the next target may be.
  [[nodiscard]] std::int64_t step() const {
    constexpr int widest = 61;
    if (pace_ == Pace::steady || refutations_ == 0) return 0;
    return (std::int64_t{1} << (pace_ == Pace::halving ? widest
                                                       : std::min(refutations_ - 1, widest))) -
           1;
  }

  /// Returns a target in the lower half of `lower..highest`.
  [[nodiscard]] std::int64_t next(std::int64_t lower, std::int64_t highest) const {
    return lower + std::min(step(), (highest - lower) / 2);
  }

  void note_refutation() { ++refutations_; }
  void start_again() { refutations_ = 0; }

 private:
  Pace pace_;
  int refutations_ = 0;
};

}  // namespace binflow
