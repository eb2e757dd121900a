// The tail of a task is a number of bins that must lie after its own: the task and all that follow
// it need one more than that. Tails in turn bound any set of tasks, as those with a tail of at
// least t must be packed before the last t bins (Johnson 1988; Scholl and Klein 1997).

#pragma once

#include <vector>

#include "lib/model/model.hpp"
#include "lib/solver/precedences/task_graph.hpp"
#include "lib/solver/precedences/task_set.hpp"
#include "lib/support/budget.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

class Tails {
 public:
  /// The graph must outlive this object. All tails start at 0.
  explicit Tails(const TaskGraph& graph);

  [[nodiscard]] bool is_complete() const { return unknown_ == 0; }
  /// Finds the followers and the tail of one more task.
  void advance(Budget& budget);

  [[nodiscard]] int of(int task) const { return tails_[task]; }
  /// Returns each task's transitive successors. Past `tuning::line_tail_tasks` tasks the list is
  /// empty, and all tails are 0.
  [[nodiscard]] const std::vector<TaskSet>& followers() const { return followers_; }

  /// A lower bound on the bins from the first that holds one of `tasks` to the end of the line.
  /// `parameters` is as for `dff_bound`.
  [[nodiscard]] int bins_for(const TaskSet& tasks, int parameters, Budget& budget) const;

 private:
  const TaskGraph* graph_;
  TaskGraph::Lists by_size_;  ///< By resource, the tasks that use it, largest first.
  std::vector<TaskSet> followers_;
  std::vector<int> tails_;
  int longest_ = 0;
  int unknown_ = 0;  ///< The tasks below this are still to do.
};

/// In every packing, at least so many bins that are not empty lie before and after an item's own.
struct Window {
  int bins_before = 0;
  int bins_after = 0;
};

/// Returns the window of each item. The values are 0 where the budget does not last, past a few
/// thousand items, and if there is no packing.
[[nodiscard]] std::vector<Window> find_windows(const Model& model, Budget& budget);

}  // namespace binflow
