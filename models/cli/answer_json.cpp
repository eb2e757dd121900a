// Written as text, since decimal sizes must come out exactly as they went in.

#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>

#include "lib/model/parts.hpp"
#include "models/cli/answer.hpp"
#include "models/cli/cutting_plan.hpp"
#include "models/cli/json.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

/// A number in one dimension, and a list otherwise.
std::string json_sizes(const Instance& instance, const std::vector<Size>& sizes) {
  const std::string numbers = sizes_text(instance, sizes, ",");
  return sizes.size() == 1 ? numbers : "[" + numbers + "]";
}

std::string json_label(const std::string& label) {
  return label.empty() ? "" : R"(,"label":)" + json_string(label);
}

/// `more` has any further keys.
void append_item(const Instance& instance, const PackedItem& entry, std::string_view more,
                 std::string& json) {
  const Item& item = instance.items[entry.item];
  fmt::format_to(std::back_inserter(json), FMT_COMPILE(R"({{"item":{},"size":{},"count":{}{}{})"),
                 entry.item, json_sizes(instance, item.size), entry.count, json_label(item.label),
                 more);
  if (instance.notation.is_converted)
    json += R"(,"written":)" + json_string(item_length(instance, entry.item));
  json += '}';
}

void append_bin(const Instance& instance, const PackedBin& bin, std::string_view more,
                std::string& json) {
  const auto out = std::back_inserter(json);
  const StockType& type = instance.stock[bin.stock];
  fmt::format_to(out, FMT_COMPILE(R"({{"count":{},"capacity":{}{}{})"), bin.count,
                 json_sizes(instance, type.capacity), json_label(type.label), more);
  if (instance.stock.size() > 1)
    fmt::format_to(out, R"(,"stock":{},"cost":{})", bin.stock, objective_text(instance, type.cost));
  json += R"(,"items":[)";
  for (const char* comma = ""; const PackedItem& entry : bin.items) {
    json += std::exchange(comma, ",");
    append_item(instance, entry, "", json);
  }
  json += "]}";
}

/// The key that names an item's material, if the order has any.
class MaterialKeys {
 public:
  explicit MaterialKeys(const Instance& instance) : materials_(material_of_items(instance)) {
    for (const Material& material : instance.materials)
      keys_.push_back(R"(,"material":)" + json_string(material.name));
  }

  [[nodiscard]] std::string_view of(std::size_t item) const {
    return keys_.empty() ? std::string_view() : keys_[materials_[item]];
  }

 private:
  std::vector<std::size_t> materials_;
  std::vector<std::string> keys_;
};

/// The keys that only some orders have.
void append_extras(const Instance& instance, const Solution& solution,
                   const MaterialKeys& materials, std::string& json) {
  const Notation& notation = instance.notation;
  if (notation.is_converted && !notation.unit.empty())
    json += R"(,"unit":)" + json_string(notation.unit);
  if (!has_packing(solution)) return;
  if (!instance.materials.empty()) {
    std::vector<std::string> totals;
    for (const PlanSection& section : sections_of(instance, solution.packing)) {
      totals.push_back(
          fmt::format(R"({{{},"bins":{},"objective":{}}})",
                      materials.of(section.patterns[0].items[0].item).substr(1), section.bars,
                      objective_text(instance, objective_of(instance, section.patterns))));
    }
    json += fmt::format(R"(,"materials":[{}])", fmt::join(totals, ","));
  }
  if (instance.partial) {
    json += R"(,"unpacked":[)";
    for (const char* comma = "";
         const PackedItem& entry : unpacked_of(instance, solution.packing)) {
      json += std::exchange(comma, ",");
      append_item(instance, entry, materials.of(entry.item), json);
    }
    json += ']';
  }
  if (instance.keeps_leftover)
    json +=
        R"(,"leftover":)" + sizes_text(instance, {longest_leftover(instance, solution.packing)});
}

const char* json_fault(SolverFault fault) {
  constexpr std::array names{"null", R"("crashed")", R"("out_of_memory")", R"("gave_up")"};
  return names.at(static_cast<std::size_t>(fault));
}

std::string describe(const Instance& instance, const ModelStatistics& model) {
  std::string json = fmt::format(R"({{"rows":{},"columns":{},"nonzeros":{})", model.rows,
                                 model.columns, model.nonzeros);
  if (model.vertices > 0)
    json += fmt::format(R"(,"graph":{{"vertices":{},"arcs":{}}})", model.vertices, model.arcs);
  if (model.step_3_vertices > 0) {
    json += fmt::format(R"(,"graph_before_last_compression":{{"vertices":{},"arcs":{}}})",
                        model.step_3_vertices, model.step_3_arcs);
  }
  const double unit = std::stod(objective_text(instance, 1));
  return json +
         fmt::format(
             R"(,"build_seconds":{},"solver":{{"objective":{},"bound":{},"finished":{},"fault":{}}}}})",
             model.build_seconds,
             model.solver_objective ? objective_text(instance, *model.solver_objective) : "null",
             model.solver_bound ? fmt::to_string(*model.solver_bound * unit) : "null",
             model.solver_finished, json_fault(model.solver_fault));
}

std::string describe(const Instance& instance, const SolveStatistics& statistics) {
  const Statistics& p = statistics.propagation;
  return fmt::format(
      R"({{"seconds":{:.6f},"nodes":{},"backtracks":{},"lp_solves":{},"lp_pivots":{},)"
      R"("lp_avoided":{},"failed_by":{{"loads":{},"no_sum":{},"bound":{},)"
      R"("last_prices":{},"lp":{}}},"pruned_by":{{"shaw":{},"lp":{}}}{}}})",
      statistics.seconds, statistics.nodes, statistics.backtracks, p.lp_solves, p.lp_pivots,
      p.lp_avoided, p.failed_by_loads, p.failed_by_no_sum, p.failed_by_bound,
      p.failed_by_last_prices, p.failed_by_lp, p.pruned_by_shaw, p.pruned_by_lp,
      statistics.model ? R"(,"model":)" + describe(instance, *statistics.model) : "");
}

}  // namespace

std::string answer_as_json(const Instance& instance, const Solution& solution) {
  std::string json = fmt::format(
      R"({{"format_version":{},"instance":{},"status":"{}","objective":{},"lower_bound":{},"bins":[)",
      answer_format_version, json_string(instance.name), name_of(solution.status),
      has_packing(solution) ? objective_text(instance, solution.objective) : "null",
      solution.status == Status::infeasible ? "null"
                                            : objective_text(instance, solution.lower_bound));
  constexpr std::size_t usual_entry = 60;
  std::size_t entries = solution.packing.size();
  for (const PackedBin& bin : solution.packing) entries += bin.items.size();
  json.reserve(usual_entry * entries);
  const MaterialKeys materials(instance);
  for (const char* comma = ""; const PackedBin& bin : solution.packing) {
    json += std::exchange(comma, ",");
    append_bin(instance, bin, bin.items.empty() ? "" : materials.of(bin.items[0].item), json);
  }
  json += ']';
  append_extras(instance, solution, materials, json);
  json += R"(,"stats":)" + describe(instance, solution.statistics);
  if (!solution.prices.empty())
    json += fmt::format(R"(,"certificate":{{"prices":[{}]}})", fmt::join(solution.prices, ","));
  if (!solution.note.empty()) json += R"(,"note":)" + json_string(solution.note);
  json += "}\n";
  return json;
}

}  // namespace binflow::cli
