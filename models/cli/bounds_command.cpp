#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <memory>

#include "lib/bounds/bounds.hpp"
#include "lib/presolve/presolved.hpp"
#include "lib/relaxation/root_bound.hpp"
#include "models/cli/input_flags.hpp"
#include "models/cli/json.hpp"

namespace binflow::cli {
namespace {

struct BoundsRequest {
  std::optional<InputFlags> input;
  std::vector<std::string> only;
  LayerOrder layer_order = LayerOrder::decreasing;
  bool json = false;
};

struct NamedBound {
  std::string name;
  RootBound (*compute)(const CuttingStock&, LayerOrder);
};

template <Relaxation Kind>
RootBound relaxation_bound(const CuttingStock& problem, LayerOrder order) {
  return lp_bound(problem, Kind, order);
}

std::vector<NamedBound> all_bounds() {
  using Problem = const CuttingStock&;
  return {{"l1",
           [](Problem p, LayerOrder) { return RootBound{l1_bound(p.groups, p.capacity).value()}; }},
          {"l2",
           [](Problem p, LayerOrder) { return RootBound{l2_bound(p.groups, p.capacity).value()}; }},
          {"dff",
           [](Problem p, LayerOrder) {
             return RootBound{dff_bound(p.groups, p.capacity, thorough_dff_parameters).value()};
           }},
          {"arcflow-full", [](Problem p, LayerOrder) { return full_arcflow_bound(p); }},
          {"arcflow", relaxation_bound<Relaxation::arcflow>},
          {"dpflow", relaxation_bound<Relaxation::dpflow>},
          {"paths", relaxation_bound<Relaxation::paths>},
          {"compressed", [](Problem p, LayerOrder) { return compressed_bound(p); }}};
}

RootBound sum_over(const std::vector<CuttingStock>& materials, const NamedBound& bound,
                   LayerOrder order) {
  RootBound sum;
  for (const CuttingStock& problem : materials) {
    const auto [value, vertices, arcs] = bound.compute(problem, order);
    sum = {sum.value + value, sum.vertices + vertices, sum.arcs + arcs};
  }
  return sum;
}

/// A row of the table, or a member of the JSON object.
std::string measure(const NamedBound& bound, const std::vector<CuttingStock>& problems,
                    const BoundsRequest& request) {
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  try {
    const auto [value, vertices, arcs] = sum_over(problems, bound, request.layer_order);
    if (!request.json)
      return fmt::format("{:<13} {:>14.6f} {:>9.3f} s\n", bound.name, value, seconds());
    const std::string graph =
        vertices > 0 ? fmt::format(R"(,"graph":{{"vertices":{},"arcs":{}}})", vertices, arcs) : "";
    return fmt::format(R"("{}":{{"value":{},"seconds":{}{}}})", bound.name, value, seconds(),
                       graph);
  } catch (const BoundUnavailable& reason) {
    if (!request.json) return fmt::format("{:<13} not computed: {}\n", bound.name, reason.what());
    return fmt::format(R"("{}":{{"value":null,"seconds":{},"note":{}}})", bound.name, seconds(),
                       json_string(reason.what()));
  }
}

ExitStatus run(const BoundsRequest& request) {
  std::vector<CuttingStock> problems;
  for (const Part& part : request.input->read_parts()) {
    require_cutting_stock(part.instance);
    problems.push_back(group_sizes(part.instance));
  }
  if (problems.empty()) return ExitStatus::infeasible;
  const std::vector<std::string>& only = request.only;
  std::vector<std::string> results;
  for (const NamedBound& bound : all_bounds()) {
    if (!only.empty() && std::find(only.begin(), only.end(), bound.name) == only.end()) continue;
    results.push_back(measure(bound, problems, request));
    if (!request.json) std::cout << results.back() << std::flush;
  }
  if (request.json) std::cout << fmt::format("{{{}}}\n", fmt::join(results, ","));
  return ExitStatus::success;
}

}  // namespace

Command add_bounds_command(CLI::App& app) {
  const auto request = std::make_shared<BoundsRequest>();
  CLI::App& parser = *app.add_subcommand("bounds", "Print unrounded lower bounds on the bins");
  request->input.emplace(parser);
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
