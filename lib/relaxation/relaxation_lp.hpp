// The interface behind which the three relaxations stand, and the one loop of column generation
// that solves any of them, for the propagator and for branch-and-price. Each round solves the
// master, hands its duals to the certificate, and adds the columns that pricing found. The loop
// ends as soon as the node is decided, which is often long before the LP's optimum.

#pragma once

#include <memory>

#include "lib/graph/flow_graph.hpp"
#include "lib/relaxation/certificate.hpp"
#include "lib/relaxation/master.hpp"

namespace binflow {

struct LpSettings {
  /// Whether to go on to the LP's optimum, even when the node is decided.
  bool to_optimum = false;
  /// Whether to keep the first prices near the sizes. See Master::load.
  bool steadies_prices = false;
  /// The basis to start from, or null. See Master::restore.
  const MasterBasis* basis = nullptr;
};

enum class LpOutcome {
  refuted,  ///< The certificate proves that the node has no solution.
  settled,  ///< Solving further would prove nothing more.
  stalled,  ///< Clp gave up.
  stopped,  ///< The budget ran out.
};

struct LpResult {
  LpOutcome outcome = LpOutcome::stopped;
  std::int64_t cost_bound = 0;                 ///< The best bound of all rounds.
  std::vector<std::int64_t> prices{};          ///< By group, the prices that prove that bound.
  std::vector<std::int64_t> most_collected{};  ///< By class, the most that a bin collects of them.
};

class RelaxationLp {
 public:
  explicit RelaxationLp(int pinned_groups = 0) : master_(pinned_groups) {}
  virtual ~RelaxationLp() = default;
  RelaxationLp(const RelaxationLp&) = delete;
  RelaxationLp& operator=(const RelaxationLp&) = delete;

  /// Solves a node, starting from the previous basis and the patterns of `start`. A certificate for
  /// filtering is left evaluated on `problem`, whatever the outcome.
  LpResult solve(const Problem& problem, const FractionalPacking& start, Certificate& certificate,
                 Budget& budget, const LpSettings& settings = {});

  /// Returns the last solution, as patterns.
  [[nodiscard]] virtual FractionalPacking fractional() const { return master_.used_patterns(); }

  [[nodiscard]] const Master& master() const { return master_; }
  [[nodiscard]] std::int64_t pivots() const { return master_.lp().pivots(); }

 protected:
  Master master_;

 private:
  /// Adapts the relaxation's own columns to a node.
  virtual void load(const Problem& problem, const FractionalPacking& start) = 0;

  /// Whether it takes its columns from the pricer.
  [[nodiscard]] virtual bool generates_columns() const { return false; }

  /// Adds columns of its own that improve the last solution. Says whether there were any.
  virtual bool add_own_columns(const Problem& /*problem*/, Budget& /*budget*/) { return false; }

  LpOutcome iterate(const Problem& problem, Certificate& certificate, Budget& budget,
                    bool to_optimum, LpResult& result);
  bool add_columns(const Problem& problem, FractionalPacking found, Budget& budget);
};

/// The DP-flow LP over its paths, by column generation.
[[nodiscard]] std::unique_ptr<RelaxationLp> make_pattern_lp();

/// Whether a graph's LP may use the arc in this problem.
[[nodiscard]] bool is_open(const FlowArc& arc, const Problem& problem);

/// The flow LP of a graph that holds every pattern of the problems to be solved.
[[nodiscard]] std::unique_ptr<RelaxationLp> make_flow_lp(int groups, FlowGraph graph);

/// The LP of `make_flow_lp`, with the graph's paths as its columns. It is far faster from node to
/// node.
[[nodiscard]] std::unique_ptr<RelaxationLp> make_path_lp(FlowGraph graph);

/// Builds the graph of any kind but `paths`. Returns nothing if it has more than
/// `tuning::graph_arcs` arcs, or if the budget runs out.
[[nodiscard]] std::optional<FlowGraph> relaxation_graph(Relaxation kind, LayerOrder order,
                                                        std::span<const SizeGroup> groups,
                                                        int capacity, Budget& budget);

/// Makes a relaxation for problems within these demands and this capacity. Returns null if its
/// graph cannot be built.
[[nodiscard]] std::unique_ptr<RelaxationLp> make_relaxation(Relaxation kind, LayerOrder order,
                                                            std::span<const SizeGroup> groups,
                                                            int capacity, Budget& budget);

}  // namespace binflow
