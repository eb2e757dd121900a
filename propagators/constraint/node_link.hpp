// Turns the domains of a packing into a node of lib/assignment, and takes what has been ruled out
// at that node back to the domains.
//
// Class `j` of the node is bin `j`, so that an LP meets the same classes at every node. Empty bins
// that are alike all count in the class of the last of them, and leave their own classes empty. A
// bin admits a group if any open item of the group may enter it.

#pragma once

#include <gecode/int.hh>

#include "lib/assignment/price_source.hpp"
#include "propagators/lp/lp_trail.hpp"

namespace binflow {

/// The variables of a packing with sums.
struct AssignmentViews {
  using Views = Gecode::ViewArray<Gecode::Int::IntView>;

  Views bins{};
  Views loads{};  ///< By resource, then by bin.
  Views totals{};
};

class NodeLink {
 public:
  /// The node has no limits on its sums yet.
  NodeLink(const assignment::FlatModel& model, AssignmentViews& views);

  [[nodiscard]] assignment::Node& node() { return node_; }
  [[nodiscard]] bool has_open_pieces() const { return std::ranges::max(node_.open) > 0; }
  /// Returns the windows by class, or nothing if the node has no packing.
  [[nodiscard]] std::optional<std::vector<assignment::Window>> propagate();

  /// Returns the item and the bin of each value that the node has lost.
  [[nodiscard]] std::vector<PackingState::Pair> lost_values() const;
  /// Says where to branch, given a certificate that has just filtered the node.
  [[nodiscard]] std::optional<Advice> advise(const assignment::Certificate& certificate,
                                             const assignment::Estimate& estimate) const;

 private:
  void read_loads();
  void read_items();
  void merge_empty_bins();
  [[nodiscard]] bool admits(int bin, int group) const;
  [[nodiscard]] std::optional<Advice> advise_piece(int group, int bin_class) const;

  const assignment::FlatModel& model_;
  AssignmentViews& views_;
  assignment::Node node_;
  std::vector<int> class_of_bin_;
  std::vector<int> forced_class_;  ///< By group, the only class that is left for it, or -1.
};

}  // namespace binflow
