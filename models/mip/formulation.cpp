#include "models/mip/formulation.hpp"

#include "lib/graph/compressed.hpp"
#include "lib/heuristics/fit_decreasing.hpp"

namespace binflow {
namespace {

constexpr std::size_t max_arcs = 1'500'000;
constexpr Size max_graph_capacity = 10'000'000;
/// Beyond it, Cbc's tolerances cannot tell whole numbers apart.
constexpr Count max_number = 1'000'000'000;

void require_within(Wide value, std::int64_t limit, const char* noun) {
  if (value <= limit) return;
  throw ModelTooLarge(std::string("its ") + noun + " is " +
                      std::to_string(static_cast<Count>(value)) + ", and the limit is " +
                      std::to_string(limit));
}

std::optional<FlowGraph> plain_graph(const CuttingStock& problem, const MipOptions& options) {
  require_within(problem.capacity, max_graph_capacity, "capacity");
  const auto capacity = static_cast<int>(problem.capacity);
  if (options.model == MipFormulation::dpflow) {
    return dpflow_graph(problem.groups, capacity, options.layer_order, max_arcs);
  }
  if (options.model == MipFormulation::arcflow)
    return reduced_arcflow_graph(problem.groups, capacity, max_arcs);
  Wide arcs = capacity;
  for (const SizeGroup& group : problem.groups) arcs += capacity - group.size + 1;
  require_within(arcs, max_arcs, "number of arcs");
  return full_arcflow_graph(problem.groups, capacity, max_arcs);
}

}  // namespace

std::optional<Formulation> formulate(const CuttingStock& problem, const MipOptions& options,
                                     const Interrupt& interrupt) {
  require_within(total_demand(problem), max_number, "number of pieces");
  std::optional<Formulation> formulation;
  if (options.model == MipFormulation::assignment) {
    require_within(problem.capacity, max_number, "capacity");
    const Count bins =
        options.bin_per_piece ? total_demand(problem) : bin_count(best_greedy_packing(problem));
    formulation = assignment_formulation(problem, options.symmetry, bins);
  } else if (options.model != MipFormulation::compressed) {
    if (auto graph = plain_graph(problem, options))
      formulation = flow_formulation(problem, std::move(*graph));
  } else if (auto compressed = compressed_graph(problem, max_arcs, interrupt)) {
    formulation = flow_formulation(problem, std::move(compressed->graph));
    formulation->statistics.step_3_vertices = compressed->before_last_step.vertices;
    formulation->statistics.step_3_arcs = compressed->before_last_step.arcs;
  } else if (interrupt && interrupt()) {
    return std::nullopt;
  } else {
    throw ModelTooLarge("building its graph takes more than " + std::to_string(max_arcs) +
                        " arcs or " + std::to_string(16 * max_arcs) + " states");
  }
  if (!formulation)
    throw ModelTooLarge("its graph has more than " + std::to_string(max_arcs) + " arcs");
  ModelStatistics& statistics = formulation->statistics;
  statistics.rows = formulation->model.rows.size();
  statistics.columns = formulation->model.columns.size();
  for (const MipModel::Column& column : formulation->model.columns)
    statistics.nonzeros += column.entries.size();
  return formulation;
}

}  // namespace binflow
