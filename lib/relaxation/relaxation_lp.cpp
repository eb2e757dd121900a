#include "lib/relaxation/relaxation_lp.hpp"

namespace binflow {
namespace {

/// Items of price 0 add nothing now, but a fuller pattern is of use for longer.
void top_up(const Problem& problem, Size smallest, PatternUse& use) {
  const BinClass& bin_class = problem.classes[use.bin_class];
  const Size weight = problem.weight_of(use.pattern);
  const LoadSpan* const paid = bin_class.span_for(weight, Fill::at_most);
  Size room = paid == nullptr ? -1 : paid->high - weight;
  for (int g = 0; g < length(problem.groups) && room >= smallest; ++g) {
    if (problem.groups[g].size > room) continue;
    const Count copies = problem.spare_copies(bin_class, use.pattern, g, room);
    if (copies > 0) add_copies(use.pattern, g, copies);
    room -= copies * problem.groups[g].size;
  }
}

}  // namespace

bool RelaxationLp::add_columns(const Problem& problem, FractionalPacking found, Budget& budget) {
  if (found.empty()) return false;
  master_.thin_out();
  Size smallest = max_size;
  for (const auto& [size, demand] : problem.groups) {
    if (demand > 0) smallest = std::min(smallest, size);
  }
  bool added = false;
  for (PatternUse& use : found) {
    if (problem.fill == Fill::at_most && !problem.max_waste) top_up(problem, smallest, use);
    added = master_.add(use.bin_class, std::move(use.pattern)) || added;
    if (budget.runs_out(length(problem.groups))) return true;
  }
  return added;
}

LpOutcome RelaxationLp::iterate(const Problem& problem, Certificate& certificate, Budget& budget,
                                bool to_optimum, LpResult& result) {
  const bool filters = certificate.pricer().purpose() == Purpose::filtering;
  // A node changes bounds, which suits the dual method. New columns and a cold start do not.
  using Method = LinearProgram::Method;
  for (Method method = pivots() > 0 ? Method::dual : Method::primal;; method = Method::primal) {
    bool optimal = master_.lp().solve(method, budget);
    // The certificate is stronger than a graph, so it sees the graph's last prices alone.
    while (optimal && !generates_columns() && (to_optimum || !master_.fits()) &&
           !budget.is_spent() && add_own_columns(problem, budget))
      optimal = master_.lp().solve(method = Method::primal, budget);
    const bool fits = optimal && !to_optimum && master_.fits();
    if (!filters && fits) return LpOutcome::settled;
    Duals duals = master_.duals();
    if (fits) duals.threshold.clear();
    certificate.evaluate(problem, duals, budget);
    if (const std::int64_t bound = certificate.cost_bound(); bound > result.cost_bound) {
      result.cost_bound = bound;
      result.prices = certificate.prices().item;
      result.most_collected.resize(problem.classes.size());
      for (int k = 0; k < length(problem.classes); ++k)
        result.most_collected[k] = certificate.most_collected(k);
    }
    if (!to_optimum && certificate.refutes()) return LpOutcome::refuted;
    // Costs are integers, so the bound cannot rise once it has reached the objective.
    if (fits || (optimal && !to_optimum && problem.cost && master_.is_within(result.cost_bound)))
      return LpOutcome::settled;
    if (budget.is_spent()) return LpOutcome::stopped;
    if (!optimal && method == Method::primal) return LpOutcome::stalled;
    const bool added = generates_columns() &&
                       add_columns(problem, certificate.pricer().take_patterns(budget), budget);
    if (added || !optimal) continue;
    if (!master_.uses_artificials() || !master_.raise_penalty()) return LpOutcome::settled;
  }
}

LpResult RelaxationLp::solve(const Problem& problem, const FractionalPacking& start,
                             Certificate& certificate, Budget& budget, const LpSettings& settings) {
  master_.load(problem, settings.steadies_prices);
  load(problem, start);
  if (settings.basis != nullptr) master_.restore(*settings.basis);
  LpResult result;
  result.outcome = iterate(problem, certificate, budget, settings.to_optimum, result);
  return result;
}

bool is_open(const FlowArc& arc, const Problem& problem) {
  return arc.group >= 0 ? problem.groups[arc.group].demand > 0
                        : arc.group == FlowArc::skip || problem.fill == Fill::at_most;
}

std::optional<FlowGraph> relaxation_graph(Relaxation kind, LayerOrder order,
                                          std::span<const SizeGroup> groups, int capacity,
                                          Budget& budget) {
  return kind == Relaxation::arcflow
             ? reduced_arcflow_graph(groups, capacity, tuning::graph_arcs, budget)
             : dpflow_graph(groups, capacity, order, tuning::graph_arcs, budget);
}

std::unique_ptr<RelaxationLp> make_relaxation(Relaxation kind, LayerOrder order,
                                              std::span<const SizeGroup> groups, int capacity,
                                              Budget& budget) {
  if (kind == Relaxation::paths) return make_pattern_lp();
  std::optional<FlowGraph> graph = relaxation_graph(kind, order, groups, capacity, budget);
  return graph ? make_path_lp(std::move(*graph)) : nullptr;
}

}  // namespace binflow
