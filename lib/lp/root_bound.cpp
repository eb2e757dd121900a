#include "lib/lp/root_bound.hpp"

#include "lib/graph/compressed.hpp"
#include "lib/heuristics/completion.hpp"
#include "lib/heuristics/fit_decreasing.hpp"
#include "lib/lp/relaxation_lp.hpp"

namespace binflow {
namespace {

template <class MakeLp>
double optimum(const CuttingStock& given, MakeLp make_lp) {
  constexpr Size max_capacity = Size{1} << 24;
  constexpr Size max_cells = Size{1} << 32;
  if (given.groups.empty()) return 0;
  const CuttingStock problem = in_lowest_terms(given);
  if (problem.capacity > std::min(max_capacity, max_cells / length(problem.groups))) {
    throw BoundUnavailable("the capacity is too large for a knapsack table");
  }
  const std::unique_ptr<RelaxationLp> lp = make_lp(problem.groups, problem.capacity);
  if (!lp) {
    throw BoundUnavailable("the graph has more than " + std::to_string(max_flow_arcs) + " arcs");
  }
  Plan start;
  for (const PackedBin& bin : first_fit_decreasing(problem)) start.push_back({0, pattern_of(bin)});
  const ReducedProblem root = root_problem(problem, 0);
  Certificate certificate;
  if (lp->solve(root, start, certificate, {.to_optimum = true}) != LpOutcome::settled) {
    throw BoundUnavailable("Clp did not reach the optimum");
  }
  return lp->objective();
}

}  // namespace

double lp_bound(const CuttingStock& problem, Relaxation kind, LayerOrder order) {
  return optimum(problem, [&](std::span<const SizeGroup> groups, Size capacity) {
    return make_relaxation(kind, order, groups, static_cast<int>(capacity));
  });
}

double full_arcflow_bound(const CuttingStock& problem) {
  return optimum(problem, [](std::span<const SizeGroup> groups, Size capacity) {
    auto graph = full_arcflow_graph(groups, static_cast<int>(capacity), max_flow_arcs);
    return graph ? make_flow_lp(length(groups), std::move(*graph)) : nullptr;
  });
}

double compressed_bound(const CuttingStock& problem) {
  return optimum(problem, [](const std::vector<SizeGroup>& groups, Size capacity) {
    auto compressed = compressed_graph({capacity, groups}, max_flow_arcs);
    return compressed ? make_flow_lp(length(groups), std::move(compressed->graph)) : nullptr;
  });
}

}  // namespace binflow
