#include "models/cli/answer.hpp"

#include <fmt/format.h>

#include <array>
#include <functional>
#include <map>

#include "models/cli/json.hpp"

namespace binflow::cli {
namespace {

const char* name_of(Status status) {
  constexpr std::array names{"optimal", "feasible", "infeasible", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

bool has_packing(const Solution& solution) {
  return solution.status == Status::optimal || solution.status == Status::feasible;
}

Json describe(const Instance& instance, const PackedBin& bin) {
  Json items = Json::array();
  for (const auto& [item, count] : bin.items) {
    items.push_back({{"item", item}, {"size", instance.items[item].size[0]}, {"count", count}});
  }
  return {{"count", bin.count},
          {"capacity", instance.stock[bin.stock].capacity[0]},
          {"items", std::move(items)}};
}

Json describe(const ModelStatistics& model) {
  Json json{{"rows", model.rows}, {"columns", model.columns}, {"nonzeros", model.nonzeros}};
  if (model.vertices > 0) json["graph"] = {{"vertices", model.vertices}, {"arcs", model.arcs}};
  if (model.step_3_vertices > 0) {
    json["graph_before_last_compression"] = {{"vertices", model.step_3_vertices},
                                             {"arcs", model.step_3_arcs}};
  }
  json["build_seconds"] = model.build_seconds;
  json["solver"] = {{"objective", model.solver_bins ? Json(*model.solver_bins) : Json()},
                    {"bound", model.solver_bound ? Json(*model.solver_bound) : Json()},
                    {"finished", model.solver_finished}};
  return json;
}

Json describe(const SolveStatistics& statistics) {
  const Statistics& propagation = statistics.propagation;
  Json json{
      {"seconds", statistics.seconds},
      {"nodes", statistics.nodes},
      {"backtracks", statistics.backtracks},
      {"lp_solves", propagation.lp_solves},
      {"lp_pivots", propagation.lp_pivots},
      {"lp_avoided", propagation.lp_avoided},
      {"failed_by",
       {{"loads", propagation.failed_by_loads},
        {"no_sum", propagation.failed_by_no_sum},
        {"bound", propagation.failed_by_bound},
        {"last_prices", propagation.failed_by_last_prices},
        {"lp", propagation.failed_by_lp}}},
      {"pruned_by", {{"shaw", propagation.pruned_by_shaw}, {"lp", propagation.pruned_by_lp}}}};
  if (statistics.model) json["model"] = describe(*statistics.model);
  return json;
}

std::string counted(std::uint64_t number, const char* noun) {
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

std::string pattern_rows(const Instance& instance, const Packing& packing) {
  using Contents = std::map<Size, Count, std::greater<>>;
  std::map<Contents, Count, std::greater<>> patterns;
  for (const PackedBin& bin : packing) {
    Contents contents;
    for (const auto& [item, count] : bin.items) contents[instance.items[item].size[0]] += count;
    patterns[contents] += bin.count;
  }
  std::string rows = fmt::format("\n{:>8} {:>8}  {}\n", "bins", "waste", "sizes");
  for (const auto& [contents, bins] : patterns) {
    Size waste = instance.stock[0].capacity[0];
    std::vector<std::string> sizes;
    for (const auto& [size, count] : contents) {
      waste -= size * count;
      sizes.push_back(count == 1 ? fmt::to_string(size) : fmt::format("{} x{}", size, count));
    }
    rows += fmt::format("{:>8} {:>8}  {}\n", bins, waste, fmt::join(sizes, ", "));
  }
  return rows;
}

}  // namespace

std::string answer_as_json(const Instance& instance, const Solution& solution) {
  Json bins = Json::array();
  for (const PackedBin& bin : solution.packing) bins.push_back(describe(instance, bin));
  const bool infeasible = solution.status == Status::infeasible;
  Json answer{{"instance", instance.name},
              {"status", name_of(solution.status)},
              {"objective", has_packing(solution) ? Json(solution.objective) : Json()},
              {"lower_bound", infeasible ? Json() : Json(solution.lower_bound)},
              {"bins", std::move(bins)},
              {"stats", describe(solution.statistics)}};
  if (!solution.prices.empty()) answer["certificate"] = {{"prices", solution.prices}};
  if (!solution.note.empty()) answer["note"] = solution.note;
  return as_line(answer);
}

std::string answer_as_table(const Instance& instance, const Solution& solution) {
  std::string text = fmt::format("{}: {}", instance.name, name_of(solution.status));
  if (!has_packing(solution)) return text + '\n';
  text += fmt::format(", {} of capacity {}", counted(solution.objective, "bin"),
                      instance.stock[0].capacity[0]);
  if (solution.status == Status::feasible) {
    text += fmt::format("; at least {} are needed", solution.lower_bound);
  }
  const SolveStatistics& statistics = solution.statistics;
  text +=
      fmt::format("\n{:.3f} s, {}, {}, {}\n", statistics.seconds, counted(statistics.nodes, "node"),
                  counted(statistics.backtracks, "backtrack"),
                  counted(statistics.propagation.lp_solves, "LP solve"));
  return solution.packing.empty() ? text : text + pattern_rows(instance, solution.packing);
}

}  // namespace binflow::cli
