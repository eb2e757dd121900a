// `binflow export` writes an instance as an integer program for another solver, or writes the graph
// that the program is built on.

#include <fmt/format.h>

#include "lib/output/wording.hpp"
#include "lib/presolve/presolved.hpp"
#include "models/cli/commands.hpp"
#include "models/cli/output_file.hpp"
#include "models/mip/formulation.hpp"

namespace binflow::cli {
namespace {

/// Writes the graphs in Graphviz's format. Items go by their sizes or positions, never by labels.
std::string as_dot(const Presolved& presolved, const std::vector<FlowGraph>& graphs) {
  std::string dot = "digraph binflow {\n  rankdir=LR;\n  node [shape=circle];\n";
  for (int source = 0; const FlowGraph& graph : graphs) {
    dot += fmt::format("  {} [shape=box, label=source];\n  {} [shape=box, label=target];\n", source,
                       source + graph.terminals.back().node);
    for (const auto& [tail, head, group] : graph.arcs) {
      std::string look = group == FlowArc::loss ? "style=dotted" : "style=dashed";
      if (group >= 0) look = "label=" + group_name(presolved, group);
      dot += fmt::format("  {} -> {} [{}];\n", source + tail, source + head, look);
    }
    source += graph.nodes;
  }
  return dot + "}\n";
}

/// Turns the model's costs, which are in lowest terms, back into the file's own. It goes through
/// their text, since a product of doubles might not be the double that is nearest to the cost.
void restore_costs(const Instance& instance, Count cost_unit, MipModel& model) {
  for (MipModel::Column& column : model.columns) {
    if (column.cost == 0) continue;
    column.cost = std::stod(objective_text(instance, static_cast<Count>(column.cost) * cost_unit));
  }
}

}  // namespace

ExitStatus run_export(const Arguments& arguments) {
  const MipOptions options = mip_options(arguments);
  const std::string name = arguments.get("--output");
  const std::filesystem::path extension = std::filesystem::path(name).extension();
  if (extension != ".mps" && extension != ".lp" && extension != ".dot")
    throw InputError(name, "the name must end in .mps, .lp or .dot");
  if (extension == ".dot" && options.model == MipFormulation::assignment)
    throw InputError(name, "the assignment model has no graph");
  OutputFile output(name);
  const std::vector<Part> parts = read_parts(arguments);
  if (parts.empty()) return ExitStatus::infeasible;
  if (parts.size() > 1) {
    throw InputError(input_name(arguments),
                     "a model holds one material; export a list of each, or give --group-by none");
  }
  const Instance& instance = parts[0].instance;
  // The sizes are not divided by their common factor, so that the model shows the file's own.
  const Presolved presolved =
      is_cutting_stock(instance) ? Presolved(group_sizes(instance)) : Presolved(instance);
  if (presolved.groups() == 0) throw InputError(input_name(arguments), "there is nothing to pack");
  try {
    Formulation formulation = formulate(presolved, options).value();
    if (!presolved.is_cutting_stock)
      restore_costs(instance, presolved.cost_unit, formulation.model);
    if (extension == ".dot") {
      output.write(as_dot(presolved, formulation.graphs));
    } else {
      output.write(extension == ".lp" ? as_lp(formulation.model) : as_mps(formulation.model));
    }
  } catch (const ModelTooLarge& refusal) {
    tell(arguments, refusal.what());
    return ExitStatus::no_answer;
  }
  return ExitStatus::success;
}

}  // namespace binflow::cli
