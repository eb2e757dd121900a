// The tree of branch-and-price (Guyard, section 2). It can be paused and resumed.
//
// A node is closed only by a certificate, or when it has no pair left to branch on. An integral LP
// solution improves the incumbent, after which the node is solved again for one bin fewer.

#pragma once

#include <deque>

#include "models/solver/branch_and_price/branching.hpp"
#include "models/solver/branch_and_price/node_solver.hpp"

namespace binflow {

struct TreeSettings {
  BranchingScheme branching = BranchingScheme::ryan_foster;
  NodeQueue queue = NodeQueue::lifo;
  /// The most cost of a packing that is wanted. It is always below the incumbent too.
  Count target = max_total_demand;
  /// Runs on each node that the LP does not refute.
  std::function<void(const Subproblem&, const Plan&)> heuristic{};
};

class TreeSearch {
 public:
  enum class State {
    paused,
    finished,  ///< The incumbent has met the target, or its lower bound is now above it.
    gave_up,   ///< The open nodes have outgrown their memory, or one cannot be decided.
  };

  /// Some optimal packing must extend `root`.
  TreeSearch(NodeSolver& lp, Subproblem root, Plan seeds, TreeSettings settings);

  /// Goes on for about this much work, or until the incumbent says to stop.
  State run(std::int64_t work);

  /// Starts again from the root, with what it has learnt about pairs and another taste in them.
  void restart();

 private:
  struct Parent {
    Subproblem node;
    Plan plan;
    std::optional<TypePair> pair;  ///< This or `split`, and neither above the root.
    MasterBasis basis{};
    std::optional<StockSplit> split{};
  };
  struct OpenNode {
    std::shared_ptr<const Parent> parent;
    bool joins = false;  ///< Or has more bins.
  };

  [[nodiscard]] Count limit() const;
  [[nodiscard]] bool is_depth_first() const;
  [[nodiscard]] Plan seeds_after_join(const Parent& parent, int joined) const;
  bool expand(const OpenNode& open);
  void branch(Subproblem node, Plan plan, MasterBasis basis);

  NodeSolver& lp_;
  TreeSettings settings_;
  PairChooser chooser_;
  OpenNode root_;
  std::deque<OpenNode> open_;
  std::size_t most_open_;
  Count first_upper_;
  bool has_undecided_leaf_ = false;
};

}  // namespace binflow
