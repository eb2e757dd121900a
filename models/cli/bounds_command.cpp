// `binflow bounds` prints lower bounds on the number of bins before they are rounded up, and the
// time that each took. It is there to compare the relaxations.

#include <fmt/format.h>

#include <chrono>
#include <iostream>

#include "lib/bounds/bounds.hpp"
#include "lib/io/json.hpp"
#include "lib/presolve/presolved.hpp"
#include "lib/relaxation/root_bound.hpp"
#include "models/cli/commands.hpp"

namespace binflow::cli {
namespace {

/// Computes the bound with this name, which is one of the choices of `--only`.
RootBound named_bound(const std::string& name, const CuttingStock& problem, LayerOrder order) {
  if (name == "l1") return {l1_bound(problem.groups, problem.capacity).value()};
  if (name == "l2") return {l2_bound(problem.groups, problem.capacity).value()};
  if (name == "dff")
    return {dff_bound(problem.groups, problem.capacity, tuning::dff_thorough).value()};
  if (name == "arcflow-full") return full_arcflow_bound(problem);
  if (name == "arcflow") return lp_bound(problem, Relaxation::arcflow, order);
  if (name == "dpflow") return lp_bound(problem, Relaxation::dpflow, order);
  if (name == "paths") return lp_bound(problem, Relaxation::paths, order);
  if (name == "compressed") return compressed_bound(problem);
  throw std::logic_error("there is no bound " + name);
}

/// Adds up one bound over the materials. Returns a row of the table, or a member of the JSON
/// object.
std::string measure(const std::string& name, const std::vector<CuttingStock>& materials,
                    LayerOrder order, bool is_json) {
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  RootBound sum;
  try {
    for (const CuttingStock& problem : materials) {
      const auto [value, vertices, arcs] = named_bound(name, problem, order);
      sum = {sum.value + value, sum.vertices + vertices, sum.arcs + arcs};
    }
  } catch (const BoundUnavailable& reason) {
    if (!is_json) return fmt::format("{:<13} not computed: {}\n", name, reason.what());
    return fmt::format(R"("{}":{{"value":null,"seconds":{},"note":{}}})", name, seconds(),
                       json_string(reason.what()));
  }
  const auto [value, vertices, arcs] = sum;
  if (!is_json) return fmt::format("{:<13} {:>14.6f} {:>9.3f} s\n", name, value, seconds());
  const std::string graph =
      vertices > 0 ? fmt::format(R"(,"graph":{{"vertices":{},"arcs":{}}})", vertices, arcs) : "";
  return fmt::format(R"("{}":{{"value":{},"seconds":{}{}}})", name, value, seconds(), graph);
}

}  // namespace

ExitStatus run_bounds(const Arguments& arguments) {
  const bool is_json = arguments.is_set("--json");
  const auto only = arguments.find<std::vector<std::string>>("--only");
  std::vector<CuttingStock> problems;
  for (const Part& part : read_parts(arguments)) {
    require_cutting_stock(part.instance);
    problems.push_back(group_sizes(part.instance));
  }
  if (problems.empty()) return ExitStatus::infeasible;
  std::vector<std::string> results;
  for (const std::string& name : arguments.choices("--only")) {
    if (only && std::ranges::count(*only, name) == 0) continue;
    results.push_back(
        measure(name, problems, arguments.choice<LayerOrder>("--layer-order"), is_json));
    if (!is_json) std::cout << results.back() << std::flush;
  }
  if (is_json) std::cout << fmt::format("{{{}}}\n", fmt::join(results, ","));
  return ExitStatus::success;
}

}  // namespace binflow::cli
