#include "lib/relaxation/root_bound.hpp"

#include "lib/graph/compressed.hpp"
#include "lib/heuristics/completion.hpp"
#include "lib/heuristics/heuristics.hpp"
#include "lib/relaxation/relaxation_lp.hpp"

namespace binflow {
namespace {

using MakeGraph =
    std::function<std::optional<FlowGraph>(const CuttingStock&, int capacity, Budget&)>;

/// Solves the LP of the graph that `make_graph` builds, or the pattern LP if that is empty.
RootBound optimum(const CuttingStock& given, const MakeGraph& make_graph) {
  if (given.groups.empty()) return {};
  const CuttingStock problem = in_lowest_terms(given);
  if (problem.capacity >
      std::min(tuning::lp_root_capacity, tuning::lp_root_cells / length(problem.groups))) {
    throw BoundUnavailable("the capacity is too large for a knapsack table");
  }
  RootBound bound;
  Budget budget;
  std::unique_ptr<RelaxationLp> lp;
  if (!make_graph) {
    lp = make_pattern_lp();
  } else if (auto graph = make_graph(problem, static_cast<int>(problem.capacity), budget)) {
    bound = {.vertices = graph->nodes, .arcs = length(graph->arcs)};
    lp = make_flow_lp(length(problem.groups), std::move(*graph));
  } else {
    throw BoundUnavailable("the graph has more than " + std::to_string(tuning::graph_arcs) +
                           " arcs");
  }
  FractionalPacking start;
  for (const PackedBin& bin : first_fit_decreasing(problem)) start.push_back({0, pattern_of(bin)});
  const Problem root = root_problem(problem, 0);
  Certificate certificate(Purpose::filtering);
  const LpResult result = lp->solve(root, start, certificate, budget, {.to_optimum = true});
  if (result.outcome != LpOutcome::settled) throw BoundUnavailable("Clp did not reach the optimum");
  bound.value = lp->master().objective();
  return bound;
}

}  // namespace

RootBound lp_bound(const CuttingStock& problem, Relaxation kind, LayerOrder order) {
  if (kind == Relaxation::paths) return optimum(problem, {});
  return optimum(problem, [&](const CuttingStock& reduced, int capacity, Budget& budget) {
    return relaxation_graph(kind, order, reduced.groups, capacity, budget);
  });
}

RootBound full_arcflow_bound(const CuttingStock& problem) {
  return optimum(problem, [](const CuttingStock& reduced, int capacity, Budget& budget) {
    return full_arcflow_graph(reduced.groups, capacity, tuning::graph_arcs, budget);
  });
}

RootBound compressed_bound(const CuttingStock& problem) {
  return optimum(problem, [](const CuttingStock& reduced, int /*capacity*/, Budget& /*budget*/) {
    auto compressed = compressed_graph(reduced, tuning::graph_arcs);
    return compressed ? std::optional(std::move(compressed->graph)) : std::nullopt;
  });
}

}  // namespace binflow
