#include "models/solver/automatic/auto_solver.hpp"

#include <future>

#include "lib/heuristics/minimum_slack.hpp"
#include "lib/heuristics/reduction.hpp"
#include "lib/heuristics/repacking.hpp"
#include "models/solver/branch_and_price/bp_solver.hpp"
#include "models/solver/branch_and_price/diving.hpp"
#include "models/solver/branch_and_price/tree_search.hpp"
#include "models/solver/cp/cp_solver.hpp"

namespace binflow {
namespace {

/// Runs the local search below whatever packing is the best so far.
class LocalSearch {
 public:
  LocalSearch(const GroupedInstance& grouped, std::uint64_t seed, Incumbent& best)
      : search_(grouped, seed), best_(best) {}

  /// Goes on until it has done this much work in all.
  void catch_up(std::int64_t work) {
    constexpr std::int64_t slice = 2'000'000;
    while (search_.work() < work && !best_.should_stop()) {
      if (const Count upper = best_.upper(); std::exchange(started_below_, upper) != upper) {
        search_.start_below(*best_.record().packing);
      }
      best_.offer(search_.run(slice));
    }
  }

 private:
  Repacking search_;
  Incumbent& best_;
  Count started_below_ = 0;
};

void fill_bins(const GroupedInstance& grouped, const Packing& dominant, Incumbent& best) {
  constexpr std::int64_t budget = 20'000'000;
  PartialPacking packing(grouped);
  for (const PackedBin& bin : dominant) packing.add(pattern_of(bin), bin.count);
  if (auto rest =
          minimum_slack_packing(packing.remainder(), best.lower() - packing.cost(), budget)) {
    best.offer(std::move(packing).finish(std::move(*rest)));
  }
}

/// Dives and searches for a packing into as many bins as the lower bound, until there is one or the
/// bound has risen. Returns false if it has to give up.
bool aim_at_lower_bound(NodeSolver& lp, const Subproblem& root, Plan& plan, bool searches,
                        std::uint64_t seed) {
  constexpr std::int64_t shortest_turn = 10'000'000;
  constexpr int discrepancies = 2;
  constexpr int attempts_per_tree = 10;
  constexpr int attempts_without_tree = 16;
  Incumbent& best = lp.best();
  const Count target = best.lower();
  NodeLp start = lp.solve(root, target, plan);
  if (start.outcome == NodeLp::Outcome::refuted) best.raise(target + 1);
  if (start.outcome != NodeLp::Outcome::solved) return true;
  plan = std::move(start.plan);

  TreeSearch tree(lp, root, plan, {.target = target});
  std::int64_t turn = std::max(shortest_turn, lp.work() / 2);
  // The tree places one piece at a time. With large demands, other remainders are the better bet.
  const int dives_first = target > 100 * Count{lp.types().grouped().groups()} ? 8 : 0;
  int attempts_left = attempts_without_tree;
  for (int attempt = searches ? 0 : 1; best.lower() == target && !best.should_stop(); ++attempt) {
    const std::int64_t before = lp.work();
    dive(lp, root, plan, {target, attempt < dives_first ? 0 : discrepancies, turn, attempt, seed});
    if (!searches || attempt < dives_first) continue;
    if (tree.run(2 * std::max(turn, lp.work() - before)) == TreeSearch::State::gave_up) {
      if (--attempts_left == 0) return false;
      continue;
    }
    turn += turn / 4;
    if ((attempt + 1) % attempts_per_tree == 0) tree.restart();
  }
  return true;
}

void price_and_search(const GroupedInstance& grouped, const Packing& dominant, bool searches,
                      std::uint64_t seed, Incumbent& best) {
  constexpr std::int64_t head_start = 30'000'000;
  NodeSolver lp(grouped, best);
  LocalSearch local_search(grouped, seed, best);
  if (!grouped.is_cutting_stock && Repacking::suits(grouped)) {
    local_search.catch_up(head_start);
    lp.share_time_with([&](std::int64_t work) { local_search.catch_up(head_start + work); });
  }
  // The whole problem comes first, as the prices of a reduced one would prove nothing to a user.
  Plan plan = lp.bound_root([](const Incumbent& now) { return now.lower(); });
  Subproblem root(grouped);
  for (const PackedBin& bin : dominant) root.fix(pattern_of(bin), bin.count);
  while (!best.should_stop()) {
    if (!aim_at_lower_bound(lp, root, plan, searches, seed)) return best.remark(tree_gave_up);
  }
}

/// Whether the constraint's model is light enough to be worth a thread.
bool suits_cp(const GroupedInstance& grouped) {
  return grouped.is_cutting_stock && total_demand(grouped.surrogate) <= 2000 &&
         grouped.surrogate.capacity <= 2000;
}

}  // namespace

void solve_automatically(const GroupedInstance& grouped, const SolveOptions& options,
                         Incumbent& best) {
  if (!grouped.has_identical_bins())
    return solve_by_branch_and_price(grouped, {.seed = options.seed}, best);
  const Packing dominant = grouped.is_cutting_stock ? dominant_bins(grouped.surrogate) : Packing{};
  if (grouped.is_cutting_stock) fill_bins(grouped, dominant, best);
  if (best.should_stop()) return;

  const auto work = [&](int thread) {
    // A thread that ends, be it by an exception, takes the others with it.
    const std::unique_ptr<Incumbent, void (*)(Incumbent*)> guard(
        &best, [](Incumbent* b) { b->abandon(); });
    if (thread == 1 && suits_cp(grouped))
      solve_by_cp(grouped, {.branching = Branching::guided}, 1, best);
    price_and_search(grouped, dominant, thread == 0, mix(options.seed, thread), best);
  };
  std::vector<std::future<void>> helpers;
  for (int thread = 1; thread < options.threads; ++thread) {
    helpers.push_back(std::async(std::launch::async, work, thread));
  }
  work(0);
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace binflow
