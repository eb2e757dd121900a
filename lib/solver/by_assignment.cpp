// The technique for any Model that no other covers: a branch and bound on the bin of each piece,
// with the certificates of lib/assignment. It tries targets from the bound upward, because a tree
// with a low target is filtered hardest, and a packing that it finds is soon proved best.

#include "lib/assignment/tree.hpp"
#include "lib/solver/techniques.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

using assignment::Node;
using assignment::Tree;

class TargetSearch {
 public:
  TargetSearch(Task& task, const assignment::FlatModel& flat, const Budget::Watch& watch)
      : task_(task),
        best_(task.best),
        budget_([this, &watch](std::int64_t work) {
          best_.add(tree_.take_statistics());
          if (shares_early_ && budget_.work() > tuning::early_prices_work) share_prices();
          return watch(work) || best_.is_optimal();
        }),
        tree_(flat, assignment::source_for(flat),
              {[this, &flat](const Packing& packing) { best_.offer(flat.restore(packing)); },
               [this] { return best_.upper() - 1; }},
              task.options.proof),
        shares_early_(assignment::source_for(flat) == assignment::Source::subgradient) {}

  void run() {
    show(tree_.first_bound(budget_));
    show(tree_.bound_root(budget_));
    share_prices();
    shares_early_ = false;
    const assignment::FlatSum& objective = tree_.model().sums[0];
    if (objective.largest_weight != 0 || objective.least_weight != 0) bound_ranges();
    climb();
    best_.add(tree_.take_statistics());
  }

 private:
  void share_prices() {
    task_.root_prices = std::make_shared<assignment::Proposal>(tree_.root_proposal());
  }

  /// A bound counts once a tree has shown it, which then is in the proof. That tree has one node,
  /// and is searched even if the run is being stopped.
  void show(Count bound) {
    bound = std::min(bound, best_.upper());
    Budget grace;
    grace.allow(tuning::last_bound_work);
    if (bound > best_.lower())
      decide(bound - 1, Tree::Depth::shallow, budget_.is_spent() ? grace : budget_);
  }

  /// The ranges of the loads are not in the root's bound. This finds the highest target that is
  /// refuted without placing any piece, by galloping and bisection.
  void bound_ranges() {
    Count open = best_.upper();
    for (Count step = 1; best_.lower() < open && !budget_.is_spent();
         step = 4 * std::min(step, infinite_cost / 4)) {
      const Count target = best_.lower() + std::min(step - 1, (open - 1 - best_.lower()) / 2);
      if (!decide(target, Tree::Depth::shallow, budget_)) open = target;
      open = std::min(open, best_.upper());
    }
  }

  /// Raises the target in steps, which grow as long as each tree takes not much more work than the
  /// one before. There are never very many steps.
  void climb() {
    const assignment::FlatSum& objective = tree_.model().sums[0];
    const Wide reach =
        objective.of_reach.empty() ? Wide{objective.dearest} * tree_.model().pieces : infinite_cost;
    Wide step =
        std::max(objective.unit, static_cast<Count>(tuning::subgradient_precision *
                                                    std::abs(static_cast<double>(best_.lower()))));
    for (std::int64_t last_work = 0, trees = 0; !budget_.is_spent(); ++trees) {
      const Wide gap = Wide{best_.upper()} - best_.lower();
      step = std::max(step, std::min(gap, reach) >> (2 * (tuning::most_targets - trees)));
      const bool is_last = 2 * step >= gap || trees == tuning::most_targets;
      const std::int64_t start = budget_.work();
      if (!decide(is_last ? best_.upper() - 1 : best_.lower() + static_cast<Count>(step) - 1,
                  Tree::Depth::full, budget_))
        return;
      const std::int64_t work = budget_.work() - start;
      if (work < tuning::target_work_growth * last_work || trees == 0) step *= 2;
      last_work = work;
    }
  }

  bool decide(Count target, Tree::Depth depth, Budget& budget) {
    const bool is_exhausted = tree_.search(Node(tree_.model()), target, budget, depth);
    if (is_exhausted) best_.raise(std::min(target + 1, best_.upper()));
    return is_exhausted;
  }

  Task& task_;
  Incumbent& best_;
  Budget budget_;
  Tree tree_;
  /// Subgradient steps have good prices long before their last one. An LP does not.
  bool shares_early_;
};

}  // namespace

Routine by_assignment(Task& task) {
  if (task.is_covered || !assignment::FlatModel::suits(task.model, tuning::tree_entries)) return {};
  task.is_covered = true;
  return [&task](const Budget::Watch& watch) {
    TargetSearch(task, assignment::FlatModel(task.model), watch).run();
  };
}

}  // namespace binflow
