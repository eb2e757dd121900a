#include "lib/lp/reduced_problem.hpp"

namespace binflow {

std::optional<std::int64_t> BinClass::cost_of(std::int64_t weight, Fill fill) const {
  const auto span = std::partition_point(loads.begin(), loads.end(),
                                         [&](const LoadSpan& s) { return s.high < weight; });
  if (span == loads.end() || (fill == Fill::exactly && span->low > weight)) return std::nullopt;
  if (fill == Fill::exactly) return span->cost;
  const auto cheaper = [](const LoadSpan& a, const LoadSpan& b) { return a.cost < b.cost; };
  return std::min_element(span, loads.end(), cheaper)->cost;
}

Size ReducedProblem::max_room() const {
  Size room = 0;
  for (const BinClass& bin_class : classes) room = std::max(room, bin_class.room());
  return room;
}

std::int64_t ReducedProblem::max_cost() const {
  std::int64_t most = 0;
  for (const BinClass& bin_class : classes) {
    for (const LoadSpan& span : bin_class.loads) most = std::max(most, span.cost);
  }
  return most;
}

ReducedProblem root_problem(const CuttingStock& problem, Count bins) {
  ReducedProblem root;
  root.groups = problem.groups;
  root.classes.push_back({.bins = bins,
                          .loads = {{0, problem.capacity}},
                          .admits = std::vector<std::uint8_t>(problem.groups.size(), 1)});
  return root;
}

}  // namespace binflow
