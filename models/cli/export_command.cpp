#include <binflow/read.hpp>

#include <fmt/format.h>

#include <memory>

#include "models/cli/input_flags.hpp"
#include "models/cli/mip_flags.hpp"
#include "models/cli/model_text.hpp"
#include "models/cli/output_file.hpp"
#include "models/cli/wording.hpp"
#include "models/mip/formulation.hpp"

namespace binflow::cli {
namespace {

namespace fs = std::filesystem;

struct ExportRequest {
  std::optional<InputFlags> input;
  std::string output;
  MipOptions options;
  std::optional<MipFlags> flags;
};

/// Items go by their sizes or positions, never by their labels.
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

/// From lowest terms to the file's own costs. Each has at most 15 digits, so it is the shortest
/// text of the double nearest to it. A product of doubles need not be that one.
void restore_costs(const Instance& instance, Count cost_unit, MipModel& model) {
  for (MipModel::Column& column : model.columns) {
    if (column.cost == 0) continue;
    column.cost = std::stod(objective_text(instance, static_cast<Count>(column.cost) * cost_unit));
  }
}

ExitStatus run(const ExportRequest& request) {
  request.flags->settle();
  const fs::path extension = fs::path(request.output).extension();
  if (extension != ".mps" && extension != ".lp" && extension != ".dot") {
    throw InputError(request.output, "the name must end in .mps, .lp or .dot");
  }
  if (extension == ".dot" && request.options.model == MipFormulation::assignment) {
    throw InputError(request.output, "the assignment model has no graph");
  }
  OutputFile output(request.output);
  const std::vector<Part> parts = request.input->read_parts();
  if (parts.empty()) return ExitStatus::infeasible;
  if (parts.size() > 1) {
    throw InputError(request.input->file(),
                     "a model holds one material; export a list of each, or give --group-by none");
  }
  const Instance& instance = parts[0].instance;
  // Not in lowest terms, so that the model shows the file's own sizes.
  const Presolved presolved =
      is_cutting_stock(instance) ? Presolved(group_sizes(instance)) : Presolved(instance);
  if (presolved.groups() == 0) throw InputError(request.input->file(), "there is nothing to pack");
  try {
    Formulation formulation = formulate(presolved, request.options).value();
    if (!presolved.is_cutting_stock)
      restore_costs(instance, presolved.cost_unit, formulation.model);
    if (extension == ".dot") {
      output.write(as_dot(presolved, formulation.graphs));
    } else {
      output.write(extension == ".lp" ? as_lp(formulation.model) : as_mps(formulation.model));
    }
  } catch (const ModelTooLarge& refusal) {
    request.input->tell(refusal.what());
    return ExitStatus::no_answer;
  }
  return ExitStatus::success;
}

}  // namespace

Command add_export_command(CLI::App& app) {
  const auto request = std::make_shared<ExportRequest>();
  CLI::App& parser = *app.add_subcommand("export", "Write an integer program, or its graph");
  request->input.emplace(parser);
  parser.add_option("-o,--output", request->output, "A .mps, .lp or .dot file")->required();
  request->flags.emplace(parser, request->options);
  add_layer_order(parser, request->options.layer_order);
  return {&parser, [request] { return run(*request); }};
}

}  // namespace binflow::cli
