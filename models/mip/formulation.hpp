// A problem as an integer program, and the way back from that program's solutions to packings.

#pragma once

#include <binflow/solve.hpp>

#include <functional>
#include <stdexcept>

#include "lib/graph/flow_graph.hpp"
#include "lib/heuristics/completion.hpp"
#include "lib/mip/mip_model.hpp"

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
  std::optional<FlowGraph> graph{};  ///< For a flow model, whose first columns are its arcs.
  /// Whether the objective adds a fraction to the bins, to break ties.
  bool has_fractional_objective = false;
  /// Adds the bins of a solution. It trusts the values to be near whole numbers, and no further.
  std::function<void(const Formulation&, std::span<const double>, PartialPacking&)> read{};
};

/// Takes a problem with some items. Gives nothing if interrupted. Throws ModelTooLarge.
[[nodiscard]] std::optional<Formulation> formulate(const CuttingStock& problem,
                                                   const MipOptions& options,
                                                   const Interrupt& interrupt = {});

/// Hadj Salem and Kieffer's ILP-0, with a symmetry rule.
[[nodiscard]] Formulation assignment_formulation(const CuttingStock& problem, Symmetry symmetry,
                                                 Count bins);

/// The least integer flow from the source to the last terminal that covers the demands.
[[nodiscard]] Formulation flow_formulation(const CuttingStock& problem, FlowGraph graph);

}  // namespace binflow
