// Cyclic best-first branch, bound and remember in one direction (Sewell and Jacobson 2012;
// Morrison, Sewell and Jacobson 2014). A state is the set of tasks that some full bins leave
// unpacked. The search visits each number of bins in turn, and expands its best open state. The
// first cycle thus takes a fullest load for each bin, which is Hoffmann's (1963) heuristic.
//
// It departs from the papers so as to stay exact. A state with many loads is expanded a slice at a
// time, instead of being cut short. Once the memory is full, open states are searched depth first.

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "lib/graph/label_set.hpp"
#include "lib/solver/precedences/loads.hpp"

namespace binflow {

class Sweep {
 public:
  /// The graph has at least one task. States take about `memory` bytes at most.
  Sweep(TaskGraph graph, std::int64_t memory);
  Sweep(const Sweep&) = delete;
  Sweep& operator=(const Sweep&) = delete;

  /// Does a short piece of the search for a packing into at most `most_bins` bins, a number that
  /// never rises from call to call. Returns one, as bins by item, if it comes upon it.
  [[nodiscard]] std::optional<std::vector<int>> step(int most_bins, Budget& budget);

  /// Whether it is proved that no packing is left to find.
  [[nodiscard]] bool is_exhausted() const { return is_started_ && !current_ && open_.empty(); }
  /// The bound before any branching, or 0 until it is known.
  [[nodiscard]] int root_bound() const { return root_bound_; }

 private:
  static constexpr int none = LabelSet<std::uint64_t>::none;

  /// How a state was reached with the fewest bins so far.
  struct Origin {
    int parent = none;
    int bins = 0;
  };
  struct OpenState {
    std::int64_t cost = 0;  ///< The states with the lowest cost go first.
    int state = 0;
    Loads::Load after;  ///< The last load that was tried, after which the next slice goes on.

    [[nodiscard]] std::int64_t bytes() const { return sizeof(*this) + after.size() * sizeof(int); }
    bool operator<(const OpenState& other) const {
      return cost != other.cost ? cost > other.cost : state > other.state;
    }
  };

  void prepare(Budget& budget);
  [[nodiscard]] bool is_full() const;
  void push(int bins, OpenState open);
  [[nodiscard]] std::optional<OpenState> pop();
  [[nodiscard]] std::optional<std::vector<int>> expand(OpenState& open, int most_bins,
                                                       Budget& budget);
  void remember(const TaskSet& unpacked, int known, Origin origin);
  void backtrack(OpenState& open);
  [[nodiscard]] std::vector<int> trace_packing(int state);

  TaskGraph graph_;
  Tails tails_;
  Loads loads_;
  LabelSet<std::uint64_t> states_;  ///< Every set of unpacked tasks that has been reached.
  std::vector<Origin> origins_;     ///< The origin of each of those states.
  std::int64_t memory_;
  bool is_started_ = false;
  int root_bound_ = 0;

  std::map<int, std::vector<OpenState>> open_;  ///< By number of bins, a heap that is not empty.
  std::int64_t open_bytes_ = 0;
  int level_ = -1;  ///< The number of bins of the state taken last.
  std::optional<OpenState> current_;
  std::vector<Loads::Load> dive_;  ///< The bins filled depth first, after those of `current_`.
  TaskSet unpacked_;               ///< What `current_` and `dive_` leave.
};

}  // namespace binflow
