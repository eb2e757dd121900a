// Solves a problem as an integer program. The solver always runs, and gets no help from binflow's
// heuristics and bounds, so that its figures are its own. Its bound rests on floating point, and
// is taken only where the numbers are small enough for that. Otherwise a note says why it is not.

#include <algorithm>
#include <chrono>
#include <cmath>

#include "models/mip/formulation.hpp"

namespace binflow {
namespace {

/// The packing of a solution, unless the solver's tolerances have let an error through.
std::optional<Packing> packing_of(const Presolved& presolved, const Formulation& formulation,
                                  std::span<const double> values) {
  PartialPacking partial(presolved);
  formulation.read(formulation, values, partial);
  if (!partial.remainder().groups.empty()) return std::nullopt;
  Packing packing = std::move(partial).finish({});
  const auto is_allowed = [&](const PackedBin& bin) { return presolved.allows(bin); };
  if (!std::ranges::all_of(packing, is_allowed)) return std::nullopt;
  return packing;
}

Count bins_at_least(const Formulation& formulation, double bound) {
  const double safe = std::clamp(bound - 1e-6 * std::max(1.0, bound * 1e-3), 0.0, 1e15);
  return static_cast<Count>(formulation.has_fractional_objective ? std::floor(safe)
                                                                 : std::ceil(safe));
}

/// Names a number that is too large for Cbc's bound to be believed, or is empty.
///
/// Cbc's tolerances are 1e-7 to 1e-6, so a coefficient of some millions turns them into a whole
/// unit: it gave false optima from a capacity of 6e6. Where the coefficients are small, it gave
/// them from 5e8 pieces. Its cutoff leaves 1e-4 of a unit, which a large objective loses to
/// rounding.
std::string beyond_reliable_range(const Presolved& presolved, MipFormulation model, Count bound) {
  struct Limit {
    const char* noun;
    Count value;
    Count most;
  };
  const bool has_sizes = model == MipFormulation::assignment;
  const Count dearest = std::ranges::max(presolved.stock, {}, &StockType::cost).cost;
  for (const auto& [noun, value, most] :
       {Limit{"capacity in lowest terms", has_sizes ? presolved.surrogate.capacity : 0, 1'000'000},
        Limit{"largest cost in lowest terms", dearest, 1'000'000},
        Limit{"number of pieces", total_demand(presolved.surrogate), 10'000'000},
        Limit{"objective in lowest terms", bound, 100'000'000}}) {
    if (value <= most) continue;
    return std::string("its floating point is not reliable once the ") + noun + " is above " +
           std::to_string(most) + "; use --method auto for a proof";
  }
  return {};
}

SolverFault fault_of(MipRun::End end) {
  if (end == MipRun::End::crashed) return SolverFault::crashed;
  if (end == MipRun::End::out_of_memory) return SolverFault::out_of_memory;
  return end == MipRun::End::gave_up ? SolverFault::gave_up : SolverFault::none;
}

}  // namespace

std::optional<ModelStatistics> solve_by_mip(const Presolved& presolved, const SolveOptions& options,
                                            const Budget::Signal& interrupt, Incumbent& best) {
  if (presolved.groups() == 0) return std::nullopt;
  const auto start = std::chrono::steady_clock::now();
  const std::optional<Formulation> formulation = formulate(presolved, options.mip, interrupt);
  if (!formulation) return std::nullopt;
  ModelStatistics statistics = formulation->statistics;
  statistics.build_seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  std::uint64_t nodes = 0;
  Count bound = 0;
  std::string doubt;  // Why Cbc's bound is not to be believed.
  const auto hear = [&](const MipReport& report) {
    nodes = std::max(nodes, report.nodes);
    if (report.bound) {
      statistics.solver_bound = std::max(statistics.solver_bound.value_or(0),
                                         *report.bound * static_cast<double>(presolved.cost_unit));
      bound = std::max(bound, bins_at_least(*formulation, *report.bound));
    }
    if (report.values.empty()) return;
    std::optional<Packing> packing = packing_of(presolved, *formulation, report.values);
    if (!packing) {
      doubt = "one of its solutions failed the check";
      return;
    }
    statistics.solver_objective = std::min(statistics.solver_objective.value_or(max_total_demand),
                                           presolved.cost_of(*packing) * presolved.cost_unit);
    if (report.finished) bound = presolved.cost_of(*packing);
    best.offer(std::move(*packing));
  };
  const MipRun run = options.mip_solver->solve_apart(
      formulation->model,
      {options.mip.cuts, options.seed, interrupt, options.mip.lazy_rows, options.mip.priorities},
      hear);
  statistics.solver_finished = run.end == MipRun::End::finished;
  statistics.solver_fault = fault_of(run.end);
  best.add({.nodes = nodes});
  if (run.end == MipRun::End::infeasible) bound = presolved.max_cost() + 1;
  if (doubt.empty() && bound > best.upper()) doubt = "it is above a checked packing";
  if (doubt.empty() && bound > best.lower())
    doubt = beyond_reliable_range(presolved, options.mip.model, bound);
  std::string note = run.fault;
  if (doubt.empty()) {
    best.raise(bound);
  } else {
    note += (note.empty() ? "" : "; ") +
            ("the lower bound is binflow's own, and Cbc's was dropped: " + doubt);
  }
  if (!note.empty()) best.remark(note);
  return statistics;
}

}  // namespace binflow
