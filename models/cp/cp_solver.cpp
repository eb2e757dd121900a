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

Count count_pieces(const CuttingStock& problem) {
  Count pieces = 0;
  for (const SizeGroup& group : problem.groups) pieces += group.demand;
  return pieces;
}

/// Why the problem cannot be modelled, or nothing.
std::string obstacle(const CuttingStock& problem, Count bins, Filter filter) {
  constexpr Count max_pairs = 100'000'000;
  if (problem.capacity > Gecode::Int::Limits::max) {
    return "cp takes capacities up to " + std::to_string(Gecode::Int::Limits::max);
  }
  if (Wide{count_pieces(problem)} * bins > max_pairs) {
    return "cp takes up to " + std::to_string(max_pairs) + " pairs of a piece and a bin";
  }
  if (filter == Filter::gecode && Wide{problem.capacity} * (bins + 1) > Gecode::Int::Limits::max) {
    return "Gecode's own constraint would overflow on these sizes";
  }
  return {};
}

void search_upwards(const CuttingStock& problem, PackingModel& root,
                    const Gecode::Search::Options& search, Incumbent& best) {
  if (root.status() == Gecode::SS_FAILED) {
    ++best.statistics.backtracks;
    best.lower_bound = bin_count(best.packing);
  }
  while (!best.is_optimal()) {
    // Clones share the root's LP, so each number of bins starts warm.
    std::unique_ptr<PackingModel> model(static_cast<PackingModel*>(root.clone()));
    model->use_only(static_cast<int>(best.lower_bound));
    Gecode::DFS<PackingModel> engine(model.get(), search);
    const std::unique_ptr<PackingModel> solution(engine.next());
    best.statistics.nodes += engine.statistics().node;
    best.statistics.backtracks += engine.statistics().fail;
    if (solution) {
      best.packing = solution->packing(problem);
    } else if (engine.stopped()) {
      return;
    } else {
      ++best.lower_bound;
    }
  }
}

}  // namespace

void solve_by_cp(const CuttingStock& problem, const CpOptions& options, int threads,
                 const Interrupt& interrupt, Incumbent& best) {
  const Count bins = bin_count(best.packing) - 1;
  best.note = obstacle(problem, bins, options.filter);
  if (!best.note.empty()) return;

  const auto monitor = std::make_shared<Monitor>(interrupt);
  const Options propagation{.filter = options.filter,
                            .relaxation = options.relaxation,
                            .lp_filtering = options.lp_filtering,
                            .effort = Effort::full,
                            .layer_order = options.layer_order,
                            .monitor = monitor};
  PackingModel root(problem, static_cast<int>(bins), propagation, options.branching);
  InterruptStop stop(interrupt);
  Gecode::Search::Options search;
  search.threads = threads;
  search.stop = &stop;
  // A descent keeps at most about this many copies of the model.
  constexpr Count copies = 128;
  search.c_d = std::max<unsigned>(search.c_d, count_pieces(problem) / copies);
  search_upwards(problem, root, search, best);

  best.statistics.propagation += monitor->statistics();
  if (best.statistics.propagation.lp_fallbacks > 0) {
    best.note = "the flow graph is too large, so the paths relaxation took its place";
  }
}

}  // namespace binflow
