// Starts from next fit, then lets the two directions take turns (Scholl and Klein 1997).

#include "lib/solver/precedences/station_search.hpp"

#include <algorithm>

namespace binflow {
namespace {

/// By item, its bin when each task in turn joins the last bin or opens a new one.
std::vector<int> next_fit(const TaskGraph& graph) {
  std::vector<int> bin_of(graph.tasks(), -1);
  std::vector<Size> residual = graph.capacity;
  int bin = 0;
  for (int task = 0; task < graph.tasks(); ++task) {
    bool fits =
        std::ranges::none_of(graph.apart[task], [&](int other) { return bin_of[other] == bin; });
    for (int r = 0; r < graph.resources(); ++r) fits = fits && graph.size(task, r) <= residual[r];
    if (!fits) {
      ++bin;
      residual = graph.capacity;
    }
    for (int r = 0; r < graph.resources(); ++r) residual[r] -= graph.size(task, r);
    bin_of[task] = bin;
  }
  std::vector<int> packing = graph.task_of;
  for (int& entry : packing) entry = bin_of[entry];
  return packing;
}

}  // namespace

StationSearch::StationSearch(const Model& model, std::int64_t memory) {
  const int items = model.items();
  if (items == 0) {
    best_.emplace();
    return;
  }
  for (const LineDirection direction : {LineDirection::forwards, LineDirection::backwards}) {
    std::optional<TaskGraph> graph = make_task_graph(model, direction);
    if (!graph) {
      lower_bound_ = items + 1;
      return;
    }
    offer(next_fit(*graph), direction);
    sweeps_[static_cast<int>(direction)] = std::make_unique<Sweep>(std::move(*graph), memory / 2);
  }
  lower_bound_ = 1;
}

void StationSearch::raise_lower_bound(int bins) {
  lower_bound_ = std::max(lower_bound_, bins);
}

void StationSearch::run(Budget& budget) {
  if (budget.is_spent()) return;
  while (!is_finished()) {
    const LineDirection direction = lead_ <= 0 ? LineDirection::forwards : LineDirection::backwards;
    Sweep& sweep = *sweeps_[static_cast<int>(direction)];
    const std::int64_t start = budget.work();
    if (auto packing = sweep.step(best_bins_ - 1, budget)) offer(std::move(*packing), direction);
    raise_lower_bound(sweep.is_exhausted() ? best_bins_ : sweep.root_bound());
    const std::int64_t work = budget.work() - start;
    lead_ += direction == LineDirection::forwards ? work : -work;
    if (budget.runs_out(1)) break;
  }
  if (is_finished()) sweeps_ = {};
}

void StationSearch::offer(std::vector<int> packing, LineDirection direction) {
  const int bins = std::ranges::max(packing) + 1;
  if (best_ && bins >= best_bins_) return;
  if (direction == LineDirection::backwards) {
    for (int& bin : packing) bin = bins - 1 - bin;
  }
  best_ = std::move(packing);
  best_bins_ = bins;
}

}  // namespace binflow
