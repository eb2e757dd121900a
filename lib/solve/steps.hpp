// Materials, a short stock and a long leftover each come down to a few solves of plain instances.
// This runs those solves under one clock, and adds up their statistics.

#pragma once

#include <chrono>

#include "lib/solve/solve_until.hpp"

namespace binflow {

class Steps {
 public:
  Steps(const SolveOptions& options, const Budget::Signal& stop) : options_(options), stop_(stop) {}

  /// The steps that follow have this share of all the time that is left.
  void allot(double share);

  /// Takes `share` of what is left of the allotment. Ends early once `is_enough` says so.
  [[nodiscard]] Solution solve(const Instance& plain, double share = 1,
                               const std::function<bool(const Progress&)>& is_enough = {});

  /// Whether the allotment is used up, or the search is called off.
  [[nodiscard]] bool is_over() const;

  /// Turns the objective and the bound of a step into those of the whole order.
  std::function<Progress(const Progress&)> restate;

  [[nodiscard]] SolveStatistics statistics() const;

 private:
  [[nodiscard]] double seconds() const;

  const SolveOptions& options_;
  const Budget::Signal& stop_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::optional<double> deadline_;
  SolveStatistics statistics_;
};

}  // namespace binflow
