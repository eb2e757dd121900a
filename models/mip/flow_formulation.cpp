// The integer program of any flow graph (Valério de Carvalho; Brandão and Pedroso, section 3). It
// has a column for the flow on each arc. Its rows conserve the flow at each node and cover each
// demand, and the flow that returns to the source is the number of bins.

#include <cmath>

#include "models/mip/formulation.hpp"

namespace binflow {
namespace {

void read_flow(const Formulation& formulation, std::span<const double> values,
               PartialPacking& packing) {
  for (int stock = 0; const FlowGraph& graph : formulation.graphs) {
    std::vector<double> flow;
    for (const double amount : values.first(graph.arcs.size() + 1))
      flow.push_back(std::round(amount));
    values = values.subspan(flow.size());
    const FlowExit exit{graph.terminals.back().node, flow.back()};
    for (const FlowPath& path : decompose(graph, std::move(flow), {&exit, 1}))
      packing.add(path.pattern, static_cast<Count>(path.amount), stock);
    ++stock;
  }
}

/// Adds the rows and columns of one stock type's graph. The demand rows must be the model's first.
void add_graph(const Presolved& presolved, const FlowGraph& graph, int stock, MipModel& model) {
  const std::string prefix =
      presolved.stock.size() == 1 ? "" : "stock" + std::to_string(stock) + "_";
  const int source = length(model.rows);
  for (int node = 0; node < graph.nodes; ++node)
    model.rows.push_back({0, 0, prefix + "node_" + std::to_string(node)});
  const Count pieces = total_demand(presolved.surrogate);
  for (const auto& [tail, head, group] : graph.arcs) {
    const std::string ends = std::to_string(tail) + "_" + std::to_string(head);
    const char* const no_item = group == FlowArc::loss ? "loss" : "skip";
    std::string name = prefix;
    name.append("flow_").append(ends).append("_");
    name.append(group >= 0 ? group_name(presolved, group) : no_item);
    const Count most = group >= 0 ? presolved.surrogate.groups[group].demand : pieces;
    model.columns.push_back(
        {0, static_cast<double>(most), {{source + tail, -1}, {source + head, 1}}, name});
    if (group >= 0) model.columns.back().entries.push_back({group, 1});
  }
  const StockType& type = presolved.stock[stock];
  model.columns.push_back({static_cast<double>(type.cost),
                           static_cast<double>(std::min(pieces, type.quantity.value_or(pieces))),
                           {{source, 1}, {source + graph.terminals.back().node, -1}},
                           prefix + "bins"});
}

}  // namespace

std::string group_name(const Presolved& presolved, int group) {
  if (presolved.is_cutting_stock)
    return "size" + std::to_string(presolved.surrogate.groups[group].size);
  return "item" + std::to_string(presolved.members[group].front().item);
}

Formulation flow_formulation(const Presolved& presolved, std::vector<FlowGraph> graphs) {
  Formulation formulation{.model = {}, .graphs = std::move(graphs), .read = read_flow};
  for (int g = 0; g < presolved.groups(); ++g) {
    const auto wanted = static_cast<double>(presolved.surrogate.groups[g].demand);
    formulation.model.rows.push_back(
        {wanted, wanted == 1 ? wanted : MipModel::infinity, "demand_" + group_name(presolved, g)});
  }
  for (int stock = 0; const FlowGraph& graph : formulation.graphs) {
    add_graph(presolved, graph, stock++, formulation.model);
    formulation.statistics.vertices += graph.nodes;
    formulation.statistics.arcs += graph.arcs.size();
  }
  return formulation;
}

}  // namespace binflow
