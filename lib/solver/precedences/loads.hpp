// Lists the loads worth trying for the next bin, by Jackson's (1956) two rules as Scholl and Klein
// (1997) state them. A load is maximal: no further task could join it. And none of its tasks can
// give way to a dominating one, which is no smaller and has all its followers. Either change keeps
// a packing valid and raises the load in a fixed order, so some best packing obeys both rules.
//
// A load is an increasing list of tasks, and loads come in lexicographic order. The last one seen
// is therefore all that it takes to go on later.

#pragma once

#include <cstdint>
#include <vector>

#include "lib/solver/precedences/tails.hpp"

namespace binflow {

class Loads {
 public:
  using Load = std::vector<int>;
  enum class Outcome : std::uint8_t { found, paused, exhausted };

  /// The graph and the tails must outlive this object.
  Loads(const TaskGraph& graph, const Tails& tails);

  [[nodiscard]] bool is_prepared() const {
    return dominators_.size() == tails_->followers().size();
  }
  /// Finds the dominators of one more task. The tails must be complete.
  void prepare(Budget& budget);

  /// Starts on the loads after which the rest of `unpacked` may fit into `bins` - 1 bins. Those up
  /// to `after`, which is empty or an earlier `load()` for the same tasks, are left out.
  void open(const TaskSet& unpacked, int bins, const Load& after, Budget& budget);
  /// Goes to the next load, or pauses soon after the budget's work has reached `until`.
  [[nodiscard]] Outcome next(std::int64_t until, Budget& budget);

  [[nodiscard]] const Load& load() const { return load_; }
  /// The unpacked tasks outside the load.
  [[nodiscard]] const TaskSet& rest() const { return rest_; }

 private:
  [[nodiscard]] bool dominates(int strong, int weak) const;
  void sum_within_reach();
  void take(int task);
  void put_back();
  [[nodiscard]] bool fits(int task) const;
  [[nodiscard]] int find_addition();
  [[nodiscard]] bool is_promising(int from) const;
  [[nodiscard]] bool is_dominated();

  const TaskGraph* graph_;
  const Tails* tails_;
  int resources_;
  std::vector<TaskSet> dominators_;
  std::vector<int> twin_;  ///< By task, an earlier dominator of the same size, or none.

  TaskSet rest_;
  TaskSet ready_;                ///< The tasks of `rest_` with no predecessor in it.
  std::vector<int> waiting_;     ///< By task, its direct predecessors in `rest_`.
  std::vector<int> barred_;      ///< By task, the tasks of the load that it must stay apart from.
  std::vector<int> due_below_;   ///< By task, how many lower ones have too long a tail to wait.
  std::vector<Size> chain_;      ///< By task and resource, the largest unpacked path up to it.
  std::vector<Size> reach_;      ///< By task and resource, the most that tasks from it on can add.
  std::vector<Size> residual_;   ///< The room that the load leaves in each resource.
  std::vector<Size> most_idle_;  ///< By resource, the largest residual that leaves enough room.
  Load load_;
  /// By length of the load, a light task that is ready but left out, and so must end up not
  /// fitting.
  std::vector<int> passed_over_;
  int due_taken_ = 0;
  int from_ = 0;           ///< The tasks below this are decided.
  bool is_done_ = false;   ///< Whether all that starts with `load_` has been listed.
  bool is_new_ = false;    ///< Whether no longer load that starts with `load_` has been tried.
  std::int64_t work_ = 0;  ///< The work that has not been charged to a budget yet.
};

}  // namespace binflow
