#include "models/solver/mip/mip_driver.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "models/solver/mip/formulation.hpp"

namespace binflow {
namespace {

/// The packing of a solution, unless the solver's tolerances have let an error through.
std::optional<Packing> packing_of(const GroupedInstance& grouped, const Formulation& formulation,
                                  std::span<const double> values) {
  PartialPacking partial(grouped);
  formulation.read(formulation, values, partial);
  if (!partial.remainder().groups.empty()) return std::nullopt;
  Packing packing = std::move(partial).finish({});
  const auto is_allowed = [&](const PackedBin& bin) { return grouped.allows(bin); };
  if (!std::all_of(packing.begin(), packing.end(), is_allowed)) return std::nullopt;
  return packing;
}

Count bins_at_least(const Formulation& formulation, double bound) {
  const double safe = std::clamp(bound - 1e-6 * std::max(1.0, bound * 1e-3), 0.0, 1e15);
  return static_cast<Count>(formulation.has_fractional_objective ? std::floor(safe)
                                                                 : std::ceil(safe));
}

}  // namespace

std::optional<ModelStatistics> solve_by_mip(const GroupedInstance& grouped,
                                            const SolveOptions& options, const Interrupt& interrupt,
                                            Incumbent& best) {
  if (grouped.groups() == 0) return std::nullopt;
  const auto start = std::chrono::steady_clock::now();
  const std::optional<Formulation> formulation = formulate(grouped, options.mip, interrupt);
  if (!formulation) return std::nullopt;
  ModelStatistics statistics = formulation->statistics;
  statistics.build_seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  std::uint64_t nodes = 0;
  Count bound = 0;
  const auto hear = [&](const MipReport& report) {
    nodes = std::max(nodes, report.nodes);
    if (report.bound) {
      statistics.solver_bound = std::max(statistics.solver_bound.value_or(0),
                                         *report.bound * static_cast<double>(grouped.cost_unit));
      bound = std::max(bound, bins_at_least(*formulation, *report.bound));
    }
    if (report.values.empty()) return;
    std::optional<Packing> packing = packing_of(grouped, *formulation, report.values);
    if (!packing) return best.remark("a solution from Cbc failed the check, and was dropped");
    statistics.solver_objective = std::min(statistics.solver_objective.value_or(max_total_demand),
                                           grouped.cost_of(*packing) * grouped.cost_unit);
    if (report.finished) bound = grouped.cost_of(*packing);
    best.offer(std::move(*packing));
  };
  const MipRun run = options.mip_solver->solve_apart(
      formulation->model, {options.mip.cuts, options.seed, interrupt}, hear);
  statistics.solver_finished = run.finished;
  best.add({.nodes = nodes});
  if (run.infeasible) bound = grouped.max_cost() + 1;
  if (!run.fault.empty()) best.remark(run.fault);
  if (bound > best.upper()) {
    best.remark("Cbc's bound is above a checked packing, and was dropped");
  } else {
    best.raise(bound);
  }
  return statistics;
}

}  // namespace binflow
