// An exact search for bin packing with precedences, which is SALBP-1 in Baybars's survey (1986):
// branch, bound and remember (Sewell and Jacobson 2012). A line is often far easier from one end
// than from the other (Scholl and Klein 1997), so a search from each end gets half of the work, and
// both try to beat the same packing.

#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "lib/solver/precedences/sweep.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

class StationSearch {
 public:
  static constexpr Size max_capacity = Size{1} << 31;

  /// Takes the Model as `make_task_graph` does, and minimises the number of bins.
  /// Decides whether there is a packing, and finds a first one, in about linear time. The states
  /// of the search will take at most `memory` bytes; with less, it is slower but still exact.
  explicit StationSearch(const Model& model, std::int64_t memory = Budget::memory);

  /// Takes note of a lower bound that is known from elsewhere.
  void raise_lower_bound(int bins);
  /// Goes on until it is finished or the budget is spent. How the work is cut into runs makes no
  /// difference to the course of the search.
  void run(Budget& budget);

  /// Whether `best` is optimal, or there is no packing.
  [[nodiscard]] bool is_finished() const { return !best_ || lower_bound_ >= best_bins_; }
  /// Above the number of items if there is no packing.
  [[nodiscard]] int lower_bound() const { return lower_bound_; }
  /// By item, its bin from 0, with no empty bin in between. Nothing only if there is no packing.
  [[nodiscard]] const std::optional<std::vector<int>>& best() const { return best_; }

 private:
  void offer(std::vector<int> packing, LineDirection direction);

  std::array<std::unique_ptr<Sweep>, 2> sweeps_;  ///< By direction.
  std::int64_t lead_ = 0;                         ///< The work done forwards, less that backwards.
  std::optional<std::vector<int>> best_;
  int best_bins_ = 0;
  int lower_bound_ = 0;
};

}  // namespace binflow
