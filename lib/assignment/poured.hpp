// The poured knapsack, for pieces that may be left out. All bins are poured into one, after each
// has been shrunk to a load that it can reach, and one knapsack chooses the pieces to pack. Where
// the bins are roomy, nearly every such choice can be packed, so the bound is then stronger than
// any prices (Martello and Toth 1981; Pisinger 1999).

#pragma once

#include "lib/assignment/certificate.hpp"

namespace binflow::assignment {

class PouredKnapsack {
 public:
  /// Whether the objective makes it worth packing some optional piece.
  [[nodiscard]] static bool applies_to(const FlatModel& model);

  explicit PouredKnapsack(const FlatModel& model);

  /// Takes a node that has just been propagated, and returns by how much its objective may exceed
  /// the knapsack's. If that is negative, the node is refuted.
  Wide evaluate(const Node& node, const std::vector<Window>& windows, Budget& budget);
  /// What that gap rules out.
  [[nodiscard]] const Filtered& filtered() const { return filtered_; }
  /// Returns a decision on a piece that the knapsack agrees with, if any may still be left out.
  [[nodiscard]] std::optional<Decision> decision() const;
  /// The unit of the last knapsack's table, or 0 if it had none.
  [[nodiscard]] Size unit() const { return unit_; }
  [[nodiscard]] Rate rate() const { return unit_ > 0 ? table_.rate() : Rate{}; }
  /// A bin with less room than this is shrunk to a load that it can reach.
  [[nodiscard]] Size exact_below() const { return cells_; }

 private:
  [[nodiscard]] Size reachable(const Node& node, const BinClass& bins, Size room, Budget& budget);

  const FlatModel& model_;
  std::int64_t cells_;
  std::vector<Size> sizes_;  ///< By group, its least size in any bin that admits it.
  BinTable table_;
  TableMemory memory_;
  std::vector<Forced> forced_;
  Size unit_ = 0;
  std::int64_t best_ = 0;
  Filtered filtered_;
};

}  // namespace binflow::assignment
