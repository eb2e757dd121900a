// The technique for any Model that no other covers: a branch and bound on the bin of each piece,
// with the certificates of lib/assignment. It tries targets from the bound upward, because a tree
// with a low target is filtered hardest, and a packing that it finds is soon proved best.

#include "lib/assignment/knobs.hpp"
#include "lib/assignment/tree.hpp"
#include "lib/solver/techniques.hpp"
#include <cstdio>

namespace binflow {
namespace {

using assignment::Node;
using assignment::Tree;

class TargetSearch {
 public:
  TargetSearch(const Task& task, const assignment::FlatModel& flat, const Budget::Watch& watch)
      : best_(task.best),
        budget_([this, &watch](std::int64_t work) { return report(), watch(work) || best_.is_optimal(); }),
        tree_(flat, assignment::source_for(flat),
              {[this](const Packing& packing) { offer(packing); }, [this] { return best_.upper() - 1; }},
              task.options.proof) {}

  void run() {
    const Count bound = tree_.bound_root(best_.lower(), budget_);
    // A bound counts once a tree has shown it, which then is in the proof.
    if (bound > best_.lower()) decide(std::min(bound, best_.upper()) - 1, true);
    const assignment::FlatSum& objective = tree_.model().sums[0];
    const bool has_ranges = objective.largest_weight != 0 || objective.least_weight != 0;
    // The ranges of the loads are not in that bound, so the targets that need no more are bisected.
    Count open = best_.upper();
    for (Count step = 1; has_ranges && best_.lower() < std::min(open, best_.upper()) && !budget_.is_spent(); step = std::min(2 * step, infinite_cost / 2)) {
      const Count target = best_.lower() + std::min(step - 1, (std::min(open, best_.upper()) - 1 - best_.lower()) / 2);
      if (!decide(target, true)) open = target;
    }
    std::int64_t last_work = 0;
    for (double step = static_cast<double>(objective.unit); !budget_.is_spent();) {
      const std::int64_t start = budget_.work();
      const Count gap = best_.upper() - best_.lower();
      if (!decide(KNOB("JUMP", 2) * step >= static_cast<double>(gap) ? best_.upper() - 1 : best_.lower() + static_cast<Count>(step) - 1, false)) break;
      // Each tree should take a few times the work of the one before.
      const std::int64_t work = budget_.work() - start;
      if (work < KNOB("GROW", 3) * static_cast<double>(last_work) || last_work == 0) step *= 2;
      last_work = work;
    }
    report();
  }

 private:
  void offer(const Packing& packing) {
    std::vector<Wide> packed(tree_.model().groups.size());
    for (const PackedBin& bin : packing) {
      for (const auto& [group, copies] : bin.items) {
        if ((packed[group] += Wide{copies} * bin.count) > tree_.model().groups[group].demand) return;
      }
    }
    best_.offer(tree_.model().restore(packing));
  }

  bool decide(Count target, bool only_splits_ranges) {
    const bool done = tree_.search(Node(tree_.model()), target, budget_, only_splits_ranges) == Tree::Outcome::exhausted;
    if (KNOB("V", 0)) printf("target %ld done %d upper %ld nodes %lu work %.3f\n", target, done, best_.upper(), tree_.nodes(), budget_.work() * 1e-9);
    if (done) best_.raise(std::min(target + 1, best_.upper()));
    return done;
  }

  void report() {
    if (counted_.nodes == tree_.nodes()) return;
    best_.add({.nodes = tree_.nodes() - counted_.nodes, .backtracks = tree_.failures() - counted_.backtracks});
    counted_ = {.nodes = tree_.nodes(), .backtracks = tree_.failures()};
  }

  Incumbent& best_;
  Budget budget_;
  Tree tree_;
  SolveStatistics counted_;
};

}  // namespace

Routine by_assignment(Task& task) {
  if (task.is_covered || !assignment::FlatModel::suits(task.model)) return {};
  task.is_covered = true;
  return [&task](const Budget::Watch& watch) { TargetSearch(task, assignment::FlatModel(task.model), watch).run(); };
}

}  // namespace binflow
