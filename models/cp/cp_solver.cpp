// The driver of Cambazard and O'Sullivan's second experiment. It asks whether the instance fits
// into as many bins as the lower bound, then into one more, and so on. The first yes is optimal.
//
// With several stock types, or guided beyond plain bin packing, it runs the trees of
// binflow::Minimize instead.

#include <binflow/engines.hpp>

#include <algorithm>
#include <atomic>
#include <gecode/search.hh>
#include <memory>

#include "lib/solver/search/target_driver.hpp"
#include "lib/support/parameters.hpp"
#include "models/cp/packing_model.hpp"
#include "propagators/search/portfolio.hpp"

namespace binflow {
namespace {

/// Also counts the nodes as they come, so that progress can be shown.
class IncumbentStop final : public Gecode::Search::Stop {
 public:
  explicit IncumbentStop(Incumbent& best) : best_(best) {}

  bool stop(const Gecode::Search::Statistics& /*statistics*/,
            const Gecode::Search::Options& /*options*/) override {
    if (++calls_ % batch == 0) best_.add({.nodes = batch});
    return best_.should_stop();
  }

  /// Puts an engine's own counts in place of the running one.
  void settle(const Gecode::Search::Statistics& statistics) {
    best_.add({.nodes = statistics.node - calls_.exchange(0) / batch * batch,
               .backtracks = statistics.fail});
  }

 private:
  static constexpr std::uint64_t batch = 16;

  Incumbent& best_;
  std::atomic<std::uint64_t> calls_ = 0;
};

/// Why the problem cannot be modelled, or nothing.
std::string obstacle(const Presolved& presolved, Count cost) {
  constexpr Count max_pairs = 100'000'000;
  constexpr Count max_conflicts = 2'000'000;
  for (const StockType& type : presolved.stock) {
    const auto is_too_large = [](Size number) { return number > Gecode::Int::Limits::max; };
    if (std::ranges::any_of(type.capacity, is_too_large))
      return "cp takes capacities up to " + std::to_string(Gecode::Int::Limits::max);
    if (presolved.stock.size() > 1 && is_too_large(cost))
      return "cp takes total costs up to " + std::to_string(Gecode::Int::Limits::max);
  }
  Wide bins = 0;
  for (const Count some : bins_within(presolved, cost)) bins += some;
  const Wide pieces = total_demand(presolved.surrogate);
  const Wide partners =
      presolved.dimensions() > 1 ? std::max<Wide>(pieces, bins * presolved.dimensions()) : bins;
  if (partners > max_pairs || pieces * std::max<Wide>(partners, 1000) > max_pairs) {
    return "cp takes up to 100000 pieces, and " + std::to_string(max_pairs) +
           " pairs of a piece and a bin";
  }
  Wide conflicts = 0;
  for (int g = 0; g < presolved.groups(); ++g) {
    for (const int opponent : presolved.conflicts[g]) {
      if (opponent < g)
        conflicts += Wide{presolved.surrogate.groups[g].demand} *
                     presolved.surrogate.groups[opponent].demand;
    }
  }
  if (conflicts > max_conflicts)
    return "cp takes up to " + std::to_string(max_conflicts) + " conflicts between pieces";
  return {};
}

void search_upwards(PackingModel& root, Count most_bins, Gecode::Search::Options search,
                    Incumbent& best) {
  IncumbentStop stop(best);
  search.stop = &stop;
  if (root.status() == Gecode::SS_FAILED) {
    best.add({.backtracks = 1});
    best.raise(most_bins + 1);
  }
  try_targets(best, Pace::steady, [&](Count bins) {
    // Clones share the root's LP, so each number of bins starts warm.
    std::unique_ptr<PackingModel> model(static_cast<PackingModel*>(root.clone()));
    model->use_only(static_cast<int>(bins));
    SafeDFS<PackingModel> engine(model.get(), search);
    const std::unique_ptr<PackingModel> solution(engine.next());
    stop.settle(engine.statistics());
    if (solution) {
      best.offer(solution->packing());
    } else if (!engine.stopped()) {
      best.raise(bins + 1);
    }
    return true;
  });
}

void minimize(PackingModel& root, Count most, Gecode::Search::Options search, Incumbent& best) {
  IncumbentStop stop(best);
  search.stop = &stop;
  Portfolio trees(root, search, 0);
  trees.follow_lp_only();
  while (const SpacePointer solution = trees.next())
    best.offer(static_cast<const PackingModel&>(*solution).packing());
  stop.settle(trees.arena().statistics());
  best.raise(std::min<Count>(trees.arena().lower(), most + 1));
}

}  // namespace

void solve_by_cp(const Presolved& presolved, const CpOptions& options, int threads,
                 Incumbent& best) try {
  const Count least = best.lower();
  const Count most = best.upper() - 1;
  if (best.should_stop()) return;
  if (std::string reason = obstacle(presolved, most); !reason.empty())
    return best.remark(std::move(reason));

  const auto monitor = std::make_shared<Monitor>(best.stop_test());
  const Options propagation{.filter = options.filter,
                            .relaxation = options.relaxation,
                            .lp_filtering = options.lp_filtering,
                            .effort = Effort::full,
                            .layer_order = options.layer_order,
                            .monitor = monitor};
  PackingModel root(presolved, static_cast<int>(least), static_cast<int>(most), propagation,
                    options.branching);
  Gecode::Search::Options search;
  search.threads = threads;
  search.c_d =
      std::max<unsigned>(search.c_d, total_demand(presolved.surrogate) / tuning::cp_copies);
  (has_objective(presolved, options.branching) ? minimize : search_upwards)(root, most, search,
                                                                            best);

  best.add({.propagation = monitor->statistics()});
  if (monitor->statistics().lp_fallbacks > 0)
    best.remark("the flow graph is too large, so the paths relaxation took its place");
} catch (const Gecode::Int::OutOfLimits& refusal) {
  best.remark(refusal.what());
} catch (const Gecode::MemoryExhausted&) {
  throw std::bad_alloc();
}

}  // namespace binflow
