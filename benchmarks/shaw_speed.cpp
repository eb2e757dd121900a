// Shaw's filtering as binflow does it, against Gecode's constraint, on the same model and brancher.
//
//     shaw_speed FILE...
//
// A descent has as many bins as best-fit decreasing needs, so it never backtracks. A search has as
// many as the lower bound, and runs until it has taken a second. The two constraints take turns.

#include <binflow/read.hpp>

#include <chrono>
#include <cstdio>
#include <gecode/search.hh>
#include <memory>

#include "lib/bounds/bounds.hpp"
#include "lib/heuristics/heuristics.hpp"
#include "models/cp/packing_model.hpp"

namespace binflow {
namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

struct Totals {
  double descent_seconds = 0;
  unsigned long descent_failures = 0;
  double search_seconds = 0;
  double search_nodes = 0;
};

/// Starts its clock at the first failure, so that the way down does not count.
class BacktrackingStop final : public Gecode::Search::Stop {
 public:
  explicit BacktrackingStop(Totals& totals) : totals_(totals) {}

  bool stop(const Gecode::Search::Statistics& statistics,
            const Gecode::Search::Options& /*options*/) override {
    const Clock::time_point now = Clock::now();
    if (statistics.fail == 0) start_ = last_ = now;
    totals_.search_seconds +=
        std::chrono::duration<double>(now - std::exchange(last_, now)).count();
    totals_.search_nodes += statistics.fail > 0 ? 1 : 0;
    return seconds_since(start_) > 1;
  }

 private:
  Totals& totals_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_ = start_;
};

unsigned long count_failures(const CuttingStock& problem, Count bins, Filter filter,
                             Gecode::Search::Stop* stop) {
  PackingModel model(Presolved(problem), static_cast<int>(bins), static_cast<int>(bins),
                     {.filter = filter}, Branching::best_fit);
  Gecode::Search::Options options;
  options.stop = stop;
  Gecode::DFS<PackingModel> engine(&model, options);
  const std::unique_ptr<PackingModel> solution(engine.next());
  return engine.statistics().fail;
}

void measure(const CuttingStock& problem, Filter filter, Totals& totals) {
  const Count enough = bin_count(best_fit_decreasing(problem));
  const Clock::time_point start = Clock::now();
  totals.descent_failures += count_failures(problem, enough, filter, nullptr);
  totals.descent_seconds += seconds_since(start);
  BacktrackingStop stop(totals);
  count_failures(problem, l2_bound(problem.groups, problem.capacity).ceiling(), filter, &stop);
}

void report(const Totals& ours, const Totals& theirs, int files) {
  const auto rate = [](const Totals& t) { return t.search_nodes / t.search_seconds; };
  std::printf("%-24s %10s %10s %8s\n", "", "binflow", "Gecode", "ratio");
  std::printf("%-24s %10.4f %10.4f %8.1f\n", "descent, mean seconds", ours.descent_seconds / files,
              theirs.descent_seconds / files, theirs.descent_seconds / ours.descent_seconds);
  std::printf("%-24s %10lu %10lu\n", "descent, failures", ours.descent_failures,
              theirs.descent_failures);
  std::printf("%-24s %10.0f %10.0f %8.1f\n", "search, nodes per second", rate(ours), rate(theirs),
              rate(ours) / rate(theirs));
}

}  // namespace
}  // namespace binflow

int main(int argc, char** argv) try {
  using namespace binflow;
  if (argc < 2) throw std::invalid_argument("usage: shaw_speed FILE...");
  Totals ours;
  Totals theirs;
  for (int a = 1; a < argc; ++a) {
    const CuttingStock problem = group_sizes(read_instance(argv[a]));
    measure(problem, Filter::shaw, ours);
    measure(problem, Filter::gecode, theirs);
  }
  report(ours, theirs, argc - 1);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
