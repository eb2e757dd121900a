// A depth-first branch and bound over the decisions of node.hpp. Each node is propagated, gets
// prices from a source, and is refuted or filtered by their certificate.

#pragma once

#include <binflow/solve.hpp>

#include "lib/assignment/branching.hpp"
#include "lib/assignment/diving.hpp"
#include "lib/assignment/proof_writer.hpp"

namespace binflow::assignment {

class Tree {
 public:
  /// What the tree shares with the world outside.
  struct Host {
    /// Takes a packing of the groups, which may break rules.
    std::function<void(const Packing&)> offer;
    /// Returns the highest objective that is still of interest.
    std::function<Count()> limit;
  };

  /// A shallow search only splits the ranges of the largest and the least load. A dive goes as in
  /// diving.hpp, gives up after a few backtracks, and must have no proof.
  enum class Depth { shallow, full, dive };

  /// Adds the sums that count bins to its copy of the model.
  Tree(FlatModel model, Source source, Host host, std::ostream* proof = nullptr);

  [[nodiscard]] const FlatModel& model() const { return model_; }

  /// Returns the bound on the objective that the first prices give.
  [[nodiscard]] Count first_bound(Budget& budget);
  /// Improves the prices of the root, which later searches start from, and returns a bound on the
  /// objective. A shallow search below that bound is exhausted at once.
  [[nodiscard]] Count bound_root(Budget& budget);
  [[nodiscard]] const Proposal& root_proposal() const { return root_proposal_; }
  /// Takes the root's prices from another tree of the same model, and a seed for the dives.
  void start_from(Proposal proposal, std::uint64_t seed) {
    root_proposal_ = std::move(proposal);
    dice_ = Dice(seed);
  }

  /// Searches all packings of the node whose objective is at most the target and the host's limit,
  /// and says whether it came to the end. With a proof, the node must be the root.
  bool search(Node start, Count target, Budget& budget, Depth depth = Depth::full);

  /// Returns the nodes and the backtracks since the last call.
  [[nodiscard]] SolveStatistics take_statistics() { return std::exchange(statistics_, {}); }

 private:
  /// The decision on a piece that led to a node, and the gap before it.
  struct Origin {
    Pseudocosts::Key key;
    bool side = true;
    double gap = 0;
  };
  struct Open {
    Node node;
    Proposal proposal;
    bool is_first = false;  ///< Whether the search starts here.
    std::optional<Origin> origin{};
  };
  /// What a stage has done to a node.
  enum class Effect { none, narrowed, closed };

  [[nodiscard]] std::optional<Decision> visit(Open& open, Budget& budget);
  [[nodiscard]] Effect pour(Node& node, const std::vector<Window>& windows, Budget& budget);
  void offer(const Packing& packing) const;
  bool follow_limit(Node& node);

  FlatModel model_;
  int first_count_;
  Host host_;
  ProofWriter proof_;
  Certificate certificate_;
  std::unique_ptr<PriceSource> source_;
  std::optional<PouredKnapsack> poured_;
  Proposal root_proposal_;
  Estimate estimate_;  ///< That of the node that was visited last.
  Pseudocosts pseudocosts_;
  Dice dice_{0};
  Count limit_ = 0;
  Widths finest_;
  SolveStatistics statistics_;
};

}  // namespace binflow::assignment
