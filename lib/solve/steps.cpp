#include "lib/solve/steps.hpp"

#include <atomic>

#include "lib/solver/search/incumbent.hpp"

namespace binflow {

double Steps::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
}

void Steps::allot(double share) {
  if (options_.time_limit) deadline_ = seconds() + share * (*options_.time_limit - seconds());
}

bool Steps::is_over() const {
  return options_.cancel.stop_requested() || (stop_ && stop_()) ||
         (deadline_ && seconds() >= *deadline_);
}

Solution Steps::solve(const Instance& plain, double share,
                      const std::function<bool(const Progress&)>& is_enough) {
  SolveOptions options = options_;
  if (deadline_) options.time_limit = std::max(0.0, share * (*deadline_ - seconds()));
  std::atomic<bool> has_enough = false;
  options.on_progress = [&](const Progress& progress) {
    if (is_enough && is_enough(progress)) has_enough = true;
    if (!options_.on_progress) return;
    Progress whole = restate(progress);
    whole.seconds = seconds();
    whole.nodes = statistics_.nodes + progress.nodes;
    options_.on_progress(whole);
  };
  Solution solution = solve_until(plain, options, [&] { return has_enough || (stop_ && stop_()); });
  statistics_ += solution.statistics;
  return solution;
}

SolveStatistics Steps::statistics() const {
  SolveStatistics all = statistics_;
  all.seconds = seconds();
  return all;
}

}  // namespace binflow
