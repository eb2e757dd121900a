// The integer program of any flow graph (Valério de Carvalho; Brandão and Pedroso, section 3).

#include <cmath>

#include "models/mip/formulation.hpp"

namespace binflow {
namespace {

std::string name_of(const CuttingStock& problem, const FlowArc& arc) {
  const std::string ends = "flow_" + std::to_string(arc.tail) + "_" + std::to_string(arc.head);
  if (arc.group < 0) return ends + (arc.group == FlowArc::loss ? "_loss" : "_skip");
  return ends + "_size" + std::to_string(problem.groups[arc.group].size);
}

void read_flow(const Formulation& formulation, std::span<const double> values,
               PartialPacking& packing) {
  std::vector<double> flow(values.begin(), values.end());
  for (double& amount : flow) amount = std::round(amount);
  const FlowExit exit{formulation.graph->terminals.back().node, flow.back()};
  for (const FlowPath& path : decompose(*formulation.graph, std::move(flow), {&exit, 1})) {
    packing.add(path.pattern, static_cast<Count>(path.amount));
  }
}

}  // namespace

Formulation flow_formulation(const CuttingStock& problem, FlowGraph graph) {
  MipModel model;
  for (int node = 0; node < graph.nodes; ++node)
    model.rows.push_back({0, 0, "node_" + std::to_string(node)});
  for (const auto& [size, demand] : problem.groups) {
    const auto wanted = static_cast<double>(demand);
    model.rows.push_back(
        {wanted, demand == 1 ? wanted : MipModel::infinity, "demand_size" + std::to_string(size)});
  }
  const auto pieces = static_cast<double>(total_demand(problem));
  model.columns.reserve(graph.arcs.size() + 1);
  for (const FlowArc& arc : graph.arcs) {
    MipModel::Column column{0, pieces, {{arc.tail, -1}, {arc.head, 1}}, name_of(problem, arc)};
    if (arc.group >= 0) {
      column.upper = static_cast<double>(problem.groups[arc.group].demand);
      column.entries.push_back({graph.nodes + arc.group, 1});
    }
    model.columns.push_back(std::move(column));
  }
  model.columns.push_back({1, pieces, {{0, 1}, {graph.terminals.back().node, -1}}, "bins"});
  const ModelStatistics statistics{.vertices = static_cast<std::size_t>(graph.nodes),
                                   .arcs = graph.arcs.size()};
  return {std::move(model), statistics, std::move(graph), false, read_flow};
}

}  // namespace binflow
