// A problem as an integer program, and the way back from that program's solutions to packings.

#pragma once

#include <binflow/solve.hpp>

#include <functional>
#include <stdexcept>

#include "lib/graph/flow_graph.hpp"
#include "lib/heuristics/completion.hpp"
#include "lib/mip/mip_model.hpp"
#include "lib/solver/search/incumbent.hpp"

namespace binflow {

/// A model that is past a limit. `what()` gives its size, and what to use instead.
class ModelTooLarge : public std::runtime_error {
 public:
  explicit ModelTooLarge(const std::string& size)
      : std::runtime_error("the model is too large: " + size + "; use --method auto instead") {}
};

struct Formulation {
  MipModel model;
  ModelStatistics statistics{};
  /// A flow model has a graph per stock type. The columns are the arcs of each, and then its bins.
  std::vector<FlowGraph> graphs{};
  /// Whether the objective adds a fraction to the bins, to break ties.
  bool has_fractional_objective = false;
  /// Adds the bins of a solution. It trusts the values to be near whole numbers, and no further.
  std::function<void(const Formulation&, std::span<const double>, PartialPacking&)> read{};
};

/// Builds the model that the options ask for. The problem must have some items. Returns nothing if
/// it is interrupted. Throws ModelTooLarge, and std::invalid_argument if only the compressed model
/// takes the instance.
[[nodiscard]] std::optional<Formulation> formulate(const Presolved& presolved,
                                                   const MipOptions& options,
                                                   const Budget::Signal& interrupt = {});

/// Hadj Salem and Kieffer's ILP-0, with a symmetry rule.
[[nodiscard]] Formulation assignment_formulation(const CuttingStock& problem, Symmetry symmetry,
                                                 Count bins);

/// The cheapest integer flows, each from its graph's source to its last terminal, that cover the
/// demands.
[[nodiscard]] Formulation flow_formulation(const Presolved& presolved,
                                           std::vector<FlowGraph> graphs);

struct VectorForm {
  std::vector<Item> items;
  std::vector<Size> capacity;
  /// The group of each item. The conflict models need items that occur once in a bin, so a group
  /// with conflicts has an item for each of its pieces that fit.
  std::vector<int> group_of;
};

/// Restates the instance as pure vector packing, for bins of this capacity. Throws ModelTooLarge.
[[nodiscard]] VectorForm vector_form(const Presolved& presolved, const std::vector<Size>& capacity,
                                     ConflictModel conflicts);

/// What an exported model calls a group.
[[nodiscard]] std::string group_name(const Presolved& presolved, int group);

/// Runs the method mip. Returns the model's statistics, or nothing if the time ran out while it was
/// being built. Throws ModelTooLarge.
std::optional<ModelStatistics> solve_by_mip(const Presolved& presolved, const SolveOptions& options,
                                            const Budget::Signal& interrupt, Incumbent& best);

}  // namespace binflow
