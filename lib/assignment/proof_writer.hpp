// Writes the searches on a FlatModel as the steps that docs/proofs.md describes under
// "Assignments". A tree is written depth first, so its nodes need no names. With no stream, every
// call does nothing.

#pragma once

#include <iosfwd>

#include "lib/assignment/poured.hpp"

namespace binflow::assignment {

class ProofWriter {
 public:
  ProofWriter() = default;
  /// Writes the groups, the kinds, the cliques, and the sums from the second on, which are counts.
  ProofWriter(std::ostream* out, const FlatModel& model);

  /// Opens a tree for the packings whose objective is at most the limit, and gives up any other.
  void tree(Count limit) const;
  void lower_limit(Count limit) const;
  /// Goes on with the child in which the decision holds. The other one follows once that is closed.
  void branch(const Decision& decision) const;
  void force(int group, int bin_class) const;
  /// Closes a node that propagation or the step before has refuted.
  void close() const;
  /// These write what was last evaluated. The checker works out what that refutes or filters.
  void prices(const Certificate& certificate) const;
  void poured(const PouredKnapsack& knapsack) const;

 private:
  void write(const char* word, const std::vector<std::int64_t>& numbers) const;

  std::ostream* out_ = nullptr;
};

}  // namespace binflow::assignment
