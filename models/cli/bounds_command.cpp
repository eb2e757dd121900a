#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <memory>

#include "lib/bounds/bounds.hpp"
#include "lib/lp/root_bound.hpp"
#include "models/cli/commands.hpp"
#include "models/cli/json.hpp"

namespace binflow::cli {
namespace {

struct Request {
  std::string file;
  std::vector<std::string> only;
  LayerOrder layer_order = LayerOrder::decreasing;
  bool json = false;
};

struct NamedBound {
  std::string name;
  double (*compute)(const CuttingStock&, LayerOrder);
};

template <Relaxation Kind>
double relaxation_bound(const CuttingStock& problem, LayerOrder order) {
  return lp_bound(problem, Kind, order);
}

std::vector<NamedBound> all_bounds() {
  using Problem = const CuttingStock&;
  return {{"l1", [](Problem p, LayerOrder) { return l1_bound(p.groups, p.capacity).value(); }},
          {"l2", [](Problem p, LayerOrder) { return l2_bound(p.groups, p.capacity).value(); }},
          {"dff",
           [](Problem p, LayerOrder) {
             return dff_bound(p.groups, p.capacity, thorough_dff_parameters).value();
           }},
          {"arcflow-full", [](Problem p, LayerOrder) { return full_arcflow_bound(p); }},
          {"arcflow", relaxation_bound<Relaxation::arcflow>},
          {"dpflow", relaxation_bound<Relaxation::dpflow>},
          {"paths", relaxation_bound<Relaxation::paths>},
          {"compressed", [](Problem p, LayerOrder) { return compressed_bound(p); }}};
}

Json measure(const NamedBound& bound, const CuttingStock& problem, LayerOrder order) {
  const auto start = std::chrono::steady_clock::now();
  Json result{{"value", nullptr}, {"seconds", 0}};
  try {
    result["value"] = bound.compute(problem, order);
  } catch (const BoundUnavailable& reason) {
    result["note"] = reason.what();
  }
  result["seconds"] =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

std::string as_row(const std::string& name, const Json& result) {
  if (result.contains("note")) {
    return fmt::format("{:<13} not computed: {}\n", name, result["note"].get<std::string>());
  }
  return fmt::format("{:<13} {:>14.6f} {:>9.3f} s\n", name, result["value"].get<double>(),
                     result["seconds"].get<double>());
}

ExitStatus run(const Request& request) {
  const std::optional<CuttingStock> problem = read_problem(request.file);
  if (!problem) return ExitStatus::infeasible;
  const std::vector<std::string>& only = request.only;
  Json results = Json::object();
  for (const NamedBound& bound : all_bounds()) {
    if (!only.empty() && std::find(only.begin(), only.end(), bound.name) == only.end()) continue;
    results[bound.name] = measure(bound, *problem, request.layer_order);
    if (!request.json) std::cout << as_row(bound.name, results[bound.name]) << std::flush;
  }
  if (request.json) std::cout << as_line(results);
  return ExitStatus::success;
}

}  // namespace

Command add_bounds_command(CLI::App& app) {
  const auto request = std::make_shared<Request>();
  CLI::App& parser = *app.add_subcommand("bounds", "Print unrounded lower bounds on the bins");
  add_file(parser, request->file);
  std::vector<std::string> names;
  for (const NamedBound& bound : all_bounds()) names.push_back(bound.name);
  parser.add_option("--only", request->only, "The bounds to compute, separated by commas")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::IsMember(names))
      ->type_name("");
  add_layer_order(parser, request->layer_order);
  parser.add_flag("--json", request->json, "Print one line of JSON instead of a table");
  return {&parser, [request] { return run(*request); }};
}

}  // namespace binflow::cli
