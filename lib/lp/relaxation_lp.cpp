#include "lib/lp/relaxation_lp.hpp"

namespace binflow {

bool RelaxationLp::is_decided(const ReducedProblem& problem, const Certificate& certificate) const {
  if (master_.fits()) return true;
  // Costs are integers, so the bound cannot rise once it has reached the objective.
  return problem.cost && static_cast<double>(certificate.cost_bound()) >= objective() - 1e-7 &&
         !master_.uses_artificials();
}

LpOutcome RelaxationLp::solve(const ReducedProblem& problem, const Plan& start,
                              Certificate& certificate, const LpLimits& limits) {
  const std::int64_t work_before = work();
  const auto work_left = [&] { return limits.max_work - (work() - work_before); };
  master_.load(problem);
  load(problem, start);
  // A node changes bounds, which suits the dual method. New columns and a cold start do not.
  using Method = LinearProgram::Method;
  for (Method method = pivots() > 0 ? Method::dual : Method::primal;; method = Method::primal) {
    const bool optimal = master_.lp().solve(method, work_left(), limits.interrupt);
    const std::int64_t cells_before = certificate.cells_updated();
    certificate.evaluate(problem, round_prices(problem, master_.item_prices()));
    charge(table_work(certificate.cells_updated() - cells_before));
    if (!limits.to_optimum && certificate.refutes()) return LpOutcome::refuted;
    if (!optimal) return LpOutcome::stopped;
    if (!limits.to_optimum && is_decided(problem, certificate)) return LpOutcome::settled;
    if (work_left() <= 0 || (limits.interrupt && limits.interrupt())) return LpOutcome::stopped;
    if (add_columns(problem, certificate)) continue;
    if (!master_.uses_artificials() || !master_.raise_penalty()) return LpOutcome::settled;
  }
}

std::optional<FlowGraph> relaxation_graph(Relaxation kind, LayerOrder order,
                                          std::span<const SizeGroup> groups, int capacity) {
  return kind == Relaxation::arcflow ? reduced_arcflow_graph(groups, capacity, max_flow_arcs)
                                     : dpflow_graph(groups, capacity, order, max_flow_arcs);
}

std::unique_ptr<RelaxationLp> make_relaxation(Relaxation kind, LayerOrder order,
                                              std::span<const SizeGroup> groups, int capacity) {
  if (kind == Relaxation::paths) return make_pattern_lp();
  std::optional<FlowGraph> graph = relaxation_graph(kind, order, groups, capacity);
  return graph ? make_flow_lp(length(groups), std::move(*graph)) : nullptr;
}

}  // namespace binflow
