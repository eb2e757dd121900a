// The tree of branch-and-price (Guyard, section 2). It can be paused and resumed, and several
// threads can work on it, each with an LP of its own. A thread keeps to the nodes that it made, and
// takes the oldest of the others when it has none.
//
// A node is closed only by a certificate, or when it has no pair left to branch on. An integral LP
// solution improves the incumbent, after which the node is solved again for one bin fewer.

#pragma once

#include <deque>

#include "lib/solver/branch_and_price/branching.hpp"
#include "lib/solver/branch_and_price/node_solver.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

struct TreeSettings {
  BranchingScheme branching = BranchingScheme::ryan_foster;
  NodeQueue queue = NodeQueue::lifo;
  /// The most cost of a packing that is wanted. It is always below the incumbent too.
  Count target = max_total_demand;
  /// Whether a deep tree starts again after some failures, with the pairs that caused them on top.
  bool restarts = false;
  Packing dominant{};  ///< The bins that are fixed in the root, which the proof must name.
};

class TreeSearch {
 public:
  enum class State {
    paused,
    finished,  ///< The incumbent has met the target, or its lower bound is now above it.
    gave_up,   ///< The open nodes have outgrown their memory, or one cannot be decided.
  };
  /// Runs on each node that the LP does not refute.
  using Heuristic = std::function<void(const Subproblem&, const FractionalPacking&)>;

  /// If there is a packing within the target, one must extend `root`.
  TreeSearch(const NodeSolver& lp, Subproblem root, FractionalPacking seeds, TreeSettings settings);
  ~TreeSearch() { drop_proof(); }
  TreeSearch(const TreeSearch&) = delete;
  TreeSearch& operator=(const TreeSearch&) = delete;

  /// Goes on for about this much work, until the incumbent says to stop, or until other threads
  /// hold all the nodes. The solvers of all threads must share their types.
  State run(NodeSolver& lp, std::int64_t work, const Heuristic& heuristic = {});

  /// Starts again from the root, with what it has learnt about pairs and the other branching score.
  void restart();

 private:
  struct Parent {
    Subproblem node;
    FractionalPacking fractional;
    std::optional<TypePair> pair;  ///< A node branches on this or on `split`.
    MasterBasis basis{};
    std::optional<StockSplit> split{};
    int joined = 0;  ///< The type that the pair makes.
  };
  struct OpenNode {
    std::shared_ptr<const Parent> parent;
    bool joins = false;  ///< Whether it is the branch that joins the pair, or that has more bins.
    const NodeSolver* maker = nullptr;
    ProofLog::Node name = 0;
  };
  /// What became of a node.
  struct Verdict {
    enum class Kind { interrupted, refuted, closed, undecided, branched };

    Kind kind = Kind::interrupted;
    Reason reason{};
    std::shared_ptr<const Parent> parent{};
  };

  [[nodiscard]] Count limit() const;
  [[nodiscard]] bool is_depth_first() const;
  [[nodiscard]] OpenNode take_node(const NodeSolver& lp);
  [[nodiscard]] Verdict expand(NodeSolver& lp, const OpenNode& open, const Heuristic& heuristic);
  [[nodiscard]] Verdict branch(NodeSolver& lp, Parent parent);
  void drop_proof();
  void return_to_root();
  void record(const NodeSolver& lp, OpenNode open, const Verdict& verdict);

  Incumbent& best_;
  TreeSettings settings_;
  OpenNode root_;
  std::size_t most_open_;
  Count first_upper_;

  std::mutex mutex_;  ///< It guards all the members that follow.
  PairChooser chooser_;
  std::deque<OpenNode> open_;
  int at_work_ = 0;  ///< The nodes that threads have taken.
  int restarts_ = 0;
  int failures_ = 0;  ///< The nodes that were refuted since the last restart.
  int patience_ = tuning::tree_first_patience;
  ProofLog::Node root_name_ = 0;
  bool has_undecided_leaf_ = false;
};

}  // namespace binflow
