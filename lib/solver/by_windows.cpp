// The technique for an objective that is the largest load (the makespan) or the last bin. A target
// for it is a window: bins of a smaller capacity, or fewer bins. A further Solver looks for any
// packing within the window, and if there is none the bound rises. For the makespan, this use of
// bin packing goes back to Coffman, Garey and Johnson's MULTIFIT (1978).

#include <algorithm>

#include "lib/solver/search/target_driver.hpp"
#include "lib/solver/solver.hpp"

namespace binflow {
namespace {

/// Narrows the Model to the packings whose term is at most `most`. Returns the term's least value
/// in the others, which is `infinite_cost` if there are none.
Count narrow(Model& model, const Term& term, Count most) {
  if (const auto* const last = std::get_if<LastBin>(&term)) {
    const auto above = std::ranges::upper_bound(last->value, most);
    Count bins = above - last->value.begin() - 1;
    for (std::optional<Count>& supply : model.supply) bins -= *(supply = std::min(*supply, bins));
    return above == last->value.end() ? infinite_cost : *above;
  }
  std::vector<Size>& capacities = model.resources[0].capacity;
  const Size widest = std::ranges::max(capacities);
  for (Size& capacity : capacities) capacity = std::min(capacity, most);
  return most >= widest ? infinite_cost : most + 1;
}

/// Says whether the target was decided.
bool try_window(const Task& task, Count target, const Budget::Watch& watch) {
  const Sum& objective = task.model.objective;
  Model window = task.model;
  window.objective = {};
  const Count beyond = narrow(window, objective.terms[0], target - objective.constant);
  Solver solver(std::move(window), {.threads = task.options.threads, .seed = task.options.seed},
                task.techniques);
  Budget budget([&](std::int64_t work) {
    return watch(work) || task.best.lower() > target || task.best.upper() <= target;
  });
  solver.finish(budget);
  Solution solution = solver.solution();
  task.best.add(solution.statistics);
  if (solution.status == Status::optimal) task.best.offer(std::move(solution.packing));
  if (solution.status == Status::infeasible)
    task.best.raise(beyond == infinite_cost ? beyond : objective.constant + beyond);
  return (task.best.lower() > target || task.best.upper() <= target) && !watch(0);
}

/// A window that is wider than the mean load by the largest size takes a greedy packing, unless
/// other rules are in the way, so that is the first one tried.
bool start_largest_load(const Task& task, const Budget::Watch& watch) {
  const Size largest = std::ranges::max(task.model.resources[0].size);
  return task.best.is_optimal() || try_window(task, task.best.lower() + largest, watch);
}

}  // namespace

Routine by_wide_windows(Task& task) {
  const Sum& objective = task.model.objective;
  if (!task.model.is_classic() || !task.model.limits.empty() || objective.terms.size() != 1 ||
      objective.find<LargestLoad>() == nullptr)
    return {};
  return [&task](const Budget::Watch& watch) {
    Budget budget(watch);
    const Count widest =
        task.model.objective.constant + std::ranges::max(task.model.resources[0].capacity);
    // This gives the search at the bound a head start, within which it settles most Models.
    budget.spend(tuning::wide_window_work);
    // The target comes nearer to the best packing after each failure, and then all get more work.
    for (std::int64_t work = tuning::wide_window_work, parts = 2;
         !task.best.is_optimal() && !budget.is_spent();) {
      const Count highest = std::min(task.best.upper() - 1, widest);
      const Count step = std::max<Count>(highest - task.best.lower(), 0) / parts;
      const bool is_decided = budget.lend(work, [&] {
        return try_window(task, highest - step,
                          [&](std::int64_t spent) { return budget.charge(spent); });
      });
      budget.spend(tuning::solver_turn / 10);
      if (!is_decided && step == 0) work = std::min(2 * work, Budget::unlimited / 4);
      parts = is_decided || step == 0 ? 2 : 4 * parts;
    }
  };
}

Routine by_windows(Task& task) {
  const Model& model = task.model;
  const bool is_largest = model.objective.find<LargestLoad>() != nullptr;
  // Least loads may depend on the bins that a window for the last bin takes away.
  const bool is_last = model.objective.find<LastBin>() != nullptr && !model.has_least_loads();
  if (task.is_covered || !model.is_classic() || !model.limits.empty() ||
      model.objective.terms.size() != 1 || !(is_largest || is_last))
    return {};
  task.is_covered = true;
  return [&task, is_largest](const Budget::Watch& watch) {
    if (!is_largest || start_largest_load(task, watch))
      try_targets(task.best, Pace::galloping,
                  [&](Count target) { return try_window(task, target, watch); });
  };
}

}  // namespace binflow
