// A depth-first branch and bound over the decisions of node.hpp. Each node is propagated, gets
// prices from a source, and is refuted or filtered by their certificate.

#pragma once

#include "lib/assignment/branching.hpp"
#include "lib/assignment/poured.hpp"
#include "lib/assignment/proof_writer.hpp"

namespace binflow::assignment {

enum class Source { subgradient, columns };

/// Returns the source of prices that suits the shape of a Model.
[[nodiscard]] Source source_for(const FlatModel& model);

class Tree {
 public:
  /// What the tree shares with the world outside.
  struct Host {
    /// Takes a packing of the groups, which may break rules.
    std::function<void(const Packing&)> offer;
    /// Returns the highest objective that is still of interest.
    std::function<Count()> limit;
  };

  enum class Outcome { exhausted, stopped };

  /// Adds the sums that count bins to its copy of the model.
  Tree(FlatModel model, Source source, Host host, std::ostream* proof = nullptr);

  [[nodiscard]] const FlatModel& model() const { return model_; }

  /// Finds good prices for the root, which later searches start from, and returns a proved bound on
  /// the objective.
  [[nodiscard]] Count bound_root(Count lower, Budget& budget);
  /// The fractional packing that `bound_root` found.
  [[nodiscard]] const Estimate& root_estimate() const { return root_estimate_; }

  /// Searches all packings of the node whose objective is at most the target and the host's limit.
  /// With a proof, the node must be the root.
  Outcome search(Node start, Count target, Budget& budget, bool only_splits_ranges = false);

  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  [[nodiscard]] std::uint64_t failures() const { return failures_; }

 private:
  struct Open {
    Node node;
    Proposal proposal;
  };

  [[nodiscard]] std::optional<Decision> visit(Open& open, Budget& budget);
  [[nodiscard]] bool follow_limit(Node& node);


  FlatModel model_;
  int first_count_;
  Host host_;
  ProofWriter proof_;
  Certificate certificate_;
  std::unique_ptr<PriceSource> source_;
  std::optional<PouredKnapsack> poured_;
  Proposal root_proposal_;
  Estimate root_estimate_;
  Count limit_ = 0;
  Size finest_ = 0;  ///< A range of loads that is no wider than this is not split.
  std::uint64_t first_node_ = 0;
  std::uint64_t nodes_ = 0;
  std::uint64_t failures_ = 0;
};

}  // namespace binflow::assignment
