// The interface behind which the three relaxations stand, and the loop that solves any of them.

#pragma once

#include <limits>
#include <memory>

#include "lib/graph/flow_graph.hpp"
#include "lib/lp/certificate.hpp"
#include "lib/lp/master.hpp"
#include "lib/lp/plan.hpp"

namespace binflow {

/// Flow graphs with more arcs than this are not built.
inline constexpr std::size_t max_flow_arcs = 4'000'000;

struct LpLimits {
  /// Go on to the LP's optimum, even when the node is decided.
  bool to_optimum = false;
  std::int64_t max_work = std::numeric_limits<std::int64_t>::max();
  Interrupt interrupt{};
};

enum class LpOutcome {
  refuted,  ///< The certificate proves that the node has no solution.
  settled,  ///< Solving further would prove nothing more.
  stopped,  ///< A limit was reached, or Clp gave up.
};

class RelaxationLp {
 public:
  explicit RelaxationLp(int pinned_groups) : master_(pinned_groups) {}
  virtual ~RelaxationLp() = default;
  RelaxationLp(const RelaxationLp&) = delete;
  RelaxationLp& operator=(const RelaxationLp&) = delete;

  /// Solves a node, starting from the previous basis and the patterns of `start`. Whatever the
  /// outcome, `certificate` is left evaluated on `problem`.
  LpOutcome solve(const ReducedProblem& problem, const Plan& start, Certificate& certificate,
                  const LpLimits& limits);

  /// The last solution, as patterns.
  [[nodiscard]] virtual Plan plan() const = 0;

  [[nodiscard]] double objective() const { return master_.objective(); }
  [[nodiscard]] std::int64_t pivots() const { return master_.lp().pivots(); }

  /// The work of all solves, from pivots and table cells. A unit takes about a nanosecond.
  [[nodiscard]] std::int64_t work() const { return master_.lp().work() + pricing_work_; }

 protected:
  [[nodiscard]] Master& master() { return master_; }
  [[nodiscard]] const Master& master() const { return master_; }
  void charge(std::int64_t work) { pricing_work_ += work; }

 private:
  /// Adapts the relaxation's own columns to a node.
  virtual void load(const ReducedProblem& problem, const Plan& start) = 0;

  /// Adds columns of negative reduced cost. Returns whether there were any.
  virtual bool add_columns(const ReducedProblem& problem, const Certificate& certificate) = 0;

  [[nodiscard]] bool is_decided(const ReducedProblem& problem,
                                const Certificate& certificate) const;

  Master master_;
  std::int64_t pricing_work_ = 0;
};

/// The work of updating this many knapsack cells.
[[nodiscard]] constexpr std::int64_t table_work(std::int64_t cells) {
  return cells / 4;
}

/// The DP-flow LP over its paths, by column generation.
[[nodiscard]] std::unique_ptr<RelaxationLp> make_pattern_lp();

/// The flow LP of a graph that holds every pattern of the problems to be solved.
[[nodiscard]] std::unique_ptr<RelaxationLp> make_flow_lp(int groups, FlowGraph graph);

/// The graph of any kind but `paths`, or nothing if it has more than `max_flow_arcs` arcs.
[[nodiscard]] std::optional<FlowGraph> relaxation_graph(Relaxation kind, LayerOrder order,
                                                        std::span<const SizeGroup> groups,
                                                        int capacity);

/// A relaxation for problems within these demands and this capacity. Null if its graph would have
/// more than `max_flow_arcs` arcs.
[[nodiscard]] std::unique_ptr<RelaxationLp> make_relaxation(Relaxation kind, LayerOrder order,
                                                            std::span<const SizeGroup> groups,
                                                            int capacity);

}  // namespace binflow
