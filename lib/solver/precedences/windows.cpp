// The earliest and the latest bin of each item (Patterson and Albracht 1975), from packing bounds
// on the item with all its predecessors, and with all its successors.
//
// A window is an item's tail (Johnson 1988) in each direction of the line.

#include "lib/solver/precedences/tails.hpp"

namespace binflow {

std::vector<Window> find_windows(const Model& model, Budget& budget) {
  std::vector<Window> windows(model.items());
  for (const LineDirection direction : {LineDirection::forwards, LineDirection::backwards}) {
    if (budget.is_spent()) break;
    const std::optional<TaskGraph> graph = make_task_graph(model, direction);
    budget.spend(500 * std::ssize(windows) +
                 50 * (std::ssize(model.before) + std::ssize(model.apart)));
    if (!graph) break;
    Tails tails(*graph);
    while (!tails.is_complete() && !budget.runs_out(1)) tails.advance(budget);
    const auto side =
        direction == LineDirection::forwards ? &Window::bins_after : &Window::bins_before;
    for (std::size_t item = 0; item < windows.size(); ++item)
      windows[item].*side = tails.of(graph->task_of[item]);
  }
  return windows;
}

}  // namespace binflow
