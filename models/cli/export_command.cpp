#include <binflow/read.hpp>

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <iostream>
#include <memory>

#include "models/cbc/model_file.hpp"
#include "models/cli/mip_flags.hpp"
#include "models/mip/formulation.hpp"

namespace binflow::cli {
namespace {

namespace fs = std::filesystem;

struct Request {
  std::string file;
  std::string output;
  MipOptions options;
  std::optional<MipFlags> flags;
};

bool write_dot(const CuttingStock& problem, const FlowGraph& graph, const fs::path& file) {
  std::ofstream out(file);
  out << "digraph binflow {\n  rankdir=LR;\n  node [shape=circle];\n";
  out << fmt::format("  0 [shape=box, label=source];\n  {} [shape=box, label=target];\n",
                     graph.terminals.back().node);
  for (const auto& [tail, head, group] : graph.arcs) {
    const std::string look = group >= 0 ? fmt::format("label={}", problem.groups[group].size)
                             : group == FlowArc::loss ? "style=dotted"
                                                      : "style=dashed";
    out << fmt::format("  {} -> {} [{}];\n", tail, head, look);
  }
  out << "}\n";
  out.close();
  return !out.fail();
}

/// The file appears whole, or stays as it was.
void write_whole(const fs::path& file, const std::function<bool(const fs::path&)>& write) {
  const fs::path draft = fs::absolute(file).concat(fmt::format(".{}.partial", getpid()));
  std::error_code error;
  if (fs::exists(file, error) && !fs::is_regular_file(file, error)) {
    throw InputError(file.string(), "this is not a regular file");
  }
  if (!std::ofstream(draft))
    throw InputError(file.string(), std::generic_category().message(errno));
  const bool written = write(draft);
  if (written) fs::rename(draft, file, error);
  if (written && !error) return;
  fs::remove(draft, error);
  throw InputError(file.string(), "the file could not be written in full");
}

ExitStatus run(const Request& request) {
  request.flags->settle();
  const fs::path extension = fs::path(request.output).extension();
  if (extension != ".mps" && extension != ".lp" && extension != ".dot") {
    throw InputError(request.output, "the name must end in .mps, .lp or .dot");
  }
  if (extension == ".dot" && request.options.model == MipFormulation::assignment) {
    throw InputError(request.output, "the assignment model has no graph");
  }
  const std::optional<CuttingStock> problem = read_problem(request.file);
  if (!problem) return ExitStatus::infeasible;
  if (problem->groups.empty()) throw InputError(request.file, "there is nothing to pack");
  try {
    const Formulation formulation = formulate(*problem, request.options).value();
    write_whole(request.output, [&](const fs::path& draft) {
      if (extension == ".dot") return write_dot(*problem, *formulation.graph, draft);
      return write_model(formulation.model, extension == ".lp" ? ModelFormat::lp : ModelFormat::mps,
                         draft);
    });
  } catch (const ModelTooLarge& refusal) {
    std::cerr << "binflow: " << request.file << ": " << refusal.what() << '\n';
    return ExitStatus::no_answer;
  }
  return ExitStatus::success;
}

}  // namespace

Command add_export_command(CLI::App& app) {
  const auto request = std::make_shared<Request>();
  CLI::App& parser = *app.add_subcommand("export", "Write an integer program, or its graph");
  add_file(parser, request->file);
  parser.add_option("-o,--output", request->output, "A .mps, .lp or .dot file")->required();
  request->flags.emplace(parser, request->options);
  add_layer_order(parser, request->options.layer_order);
  return {&parser, [request] { return run(*request); }};
}

}  // namespace binflow::cli
