#include "models/mip/formulation.hpp"

#include "lib/graph/compressed.hpp"
#include "lib/heuristics/heuristics.hpp"

namespace binflow {
namespace {

constexpr std::size_t max_arcs = 1'500'000;
/// Beyond this number, Cbc's tolerances cannot tell whole numbers apart.
constexpr Count max_number = 1'000'000'000;

void require_within(Wide value, std::int64_t limit, const std::string& noun) {
  if (value <= limit) return;
  const std::string found = std::to_string(static_cast<Count>(value));
  throw ModelTooLarge("its " + noun + " is " + found + ", and the limit is " +
                      std::to_string(limit));
}

std::optional<FlowGraph> plain_graph(const CuttingStock& problem, const MipOptions& options,
                                     Budget budget) {
  require_within(problem.capacity, tuning::mip_graph_capacity, "capacity");
  const auto capacity = static_cast<int>(problem.capacity);
  if (options.model == MipFormulation::dpflow)
    return dpflow_graph(problem.groups, capacity, options.layer_order, max_arcs, budget);
  if (options.model == MipFormulation::arcflow)
    return reduced_arcflow_graph(problem.groups, capacity, max_arcs, budget);
  Wide arcs = capacity;
  for (const SizeGroup& group : problem.groups) arcs += capacity - group.size + 1;
  require_within(arcs, max_arcs, "number of arcs");
  return full_arcflow_graph(problem.groups, capacity, max_arcs, budget);
}

std::optional<Formulation> compressed_formulation(const Presolved& presolved,
                                                  ConflictModel conflicts,
                                                  const Budget::Signal& interrupt) {
  std::vector<FlowGraph> graphs;
  GraphSize before;
  for (const StockType& type : presolved.stock) {
    const VectorForm form = vector_form(presolved, type.capacity, conflicts);
    const std::size_t arcs_left = max_arcs - std::min(max_arcs, before.arcs);
    std::optional<CompressedGraph> compressed =
        compressed_graph(form.items, form.capacity, arcs_left, interrupt);
    if (interrupt && interrupt()) return std::nullopt;
    if (!compressed) {
      throw ModelTooLarge("building its graph takes more than " + std::to_string(max_arcs) +
                          " arcs, or too many states");
    }
    std::vector<FlowArc>& arcs = compressed->graph.arcs;
    for (FlowArc& arc : arcs) arc.group = arc.group >= 0 ? form.group_of[arc.group] : arc.group;
    tidy(arcs);
    before.vertices += compressed->before_last_step.vertices;
    before.arcs += compressed->before_last_step.arcs;
    graphs.push_back(std::move(compressed->graph));
  }
  Formulation formulation = flow_formulation(presolved, std::move(graphs));
  formulation.statistics.step_3_vertices = before.vertices;
  formulation.statistics.step_3_arcs = before.arcs;
  return formulation;
}

}  // namespace

std::optional<Formulation> formulate(const Presolved& presolved, const MipOptions& options,
                                     const Budget::Signal& interrupt) {
  const CuttingStock& problem = presolved.surrogate;
  if (!presolved.is_cutting_stock && options.model != MipFormulation::compressed)
    throw std::invalid_argument("this model takes plain bin packing alone; use --model compressed");
  require_within(total_demand(problem), max_number, "number of pieces");
  for (const StockType& type : presolved.stock)
    require_within(type.cost, max_number, "largest cost");
  std::optional<Formulation> formulation;
  if (options.model == MipFormulation::compressed) {
    formulation = compressed_formulation(presolved, options.conflicts, interrupt);
    if (!formulation) return std::nullopt;
  } else if (options.model == MipFormulation::assignment) {
    require_within(problem.capacity, max_number, "capacity");
    const Count bins =
        options.bin_per_piece ? total_demand(problem) : bin_count(best_greedy_packing(problem));
    formulation = assignment_formulation(problem, options.symmetry, bins);
  } else if (std::optional<FlowGraph> graph = plain_graph(problem, options, Budget(interrupt))) {
    formulation = flow_formulation(presolved, {std::move(*graph)});
  } else if (interrupt && interrupt()) {
    return std::nullopt;
  } else {
    throw ModelTooLarge("its graph has more than " + std::to_string(max_arcs) + " arcs");
  }
  ModelStatistics& statistics = formulation->statistics;
  statistics.rows = formulation->model.rows.size();
  statistics.columns = formulation->model.columns.size();
  for (const MipModel::Column& column : formulation->model.columns)
    statistics.nonzeros += column.entries.size();
  return formulation;
}

}  // namespace binflow
