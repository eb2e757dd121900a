#include "models/cp/cp_solver.hpp"

#include <gecode/search.hh>
#include <memory>

#include "lib/support/numbers.hpp"
#include "models/cp/packing_model.hpp"

namespace binflow {
namespace {

class InterruptStop final : public Gecode::Search::Stop {
 public:
  explicit InterruptStop(const Interrupt& interrupt) : interrupt_(interrupt) {}

  bool stop(const Gecode::Search::Statistics& /*statistics*/,
            const Gecode::Search::Options& /*options*/) override {
    return interrupt_ && interrupt_();
  }

 private:
  const Interrupt& interrupt_;
};

/// Why the problem cannot be modelled, or nothing.
std::string obstacle(const CuttingStock& problem, Count bins, Filter filter) {
  constexpr Count max_pairs = 100'000'000;
  if (problem.capacity > Gecode::Int::Limits::max) {
    return "cp takes capacities up to " + std::to_string(Gecode::Int::Limits::max);
  }
  if (Wide{total_demand(problem)} * bins > max_pairs) {
    return "cp takes up to " + std::to_string(max_pairs) + " pairs of a piece and a bin";
  }
  if (filter == Filter::gecode && Wide{problem.capacity} * (bins + 1) > Gecode::Int::Limits::max) {
    return "Gecode's own constraint would overflow on these sizes";
  }
  return {};
}

void search_upwards(const CuttingStock& problem, PackingModel& root, Count most_bins,
                    const Gecode::Search::Options& search, Incumbent& best) {
  if (root.status() == Gecode::SS_FAILED) {
    best.add({.backtracks = 1});
    best.raise(most_bins + 1);
  }
  for (Count bins = best.lower(); bins <= most_bins && !best.should_stop(); bins = best.lower()) {
    // Clones share the root's LP, so each number of bins starts warm.
    std::unique_ptr<PackingModel> model(static_cast<PackingModel*>(root.clone()));
    model->use_only(static_cast<int>(bins));
    Gecode::DFS<PackingModel> engine(model.get(), search);
    const std::unique_ptr<PackingModel> solution(engine.next());
    best.add({.nodes = engine.statistics().node, .backtracks = engine.statistics().fail});
    if (solution) {
      best.offer(solution->packing(problem));
    } else if (!engine.stopped()) {
      best.raise(bins + 1);
    }
  }
}

}  // namespace

void solve_by_cp(const CuttingStock& problem, const CpOptions& options, int threads,
                 Incumbent& best) {
  const Count bins = best.upper() - 1;
  if (best.should_stop()) return;
  if (std::string reason = obstacle(problem, bins, options.filter); !reason.empty()) {
    return best.remark(std::move(reason));
  }

  const auto monitor = std::make_shared<Monitor>(best.stop_test());
  const Options propagation{.filter = options.filter,
                            .relaxation = options.relaxation,
                            .lp_filtering = options.lp_filtering,
                            .effort = Effort::full,
                            .layer_order = options.layer_order,
                            .monitor = monitor};
  PackingModel root(problem, static_cast<int>(bins), propagation, options.branching);
  InterruptStop stop(best.stop_test());
  Gecode::Search::Options search;
  search.threads = threads;
  search.stop = &stop;
  // A descent keeps at most about this many copies of the model.
  constexpr Count copies = 128;
  search.c_d = std::max<unsigned>(search.c_d, total_demand(problem) / copies);
  search_upwards(problem, root, bins, search, best);

  best.add({.propagation = monitor->statistics()});
  if (monitor->statistics().lp_fallbacks > 0) {
    best.remark("the flow graph is too large, so the paths relaxation took its place");
  }
}

}  // namespace binflow
