// Chooses what a node branches on: the number of bins of a stock type, while one is fractional, and
// then a pair, first joined and then kept apart.

#pragma once

#include <binflow/solve.hpp>

#include <map>
#include <optional>

#include "lib/solver/branch_and_price/subproblem.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

/// More than `fewer` bins of the stock type, or at most that many.
struct StockSplit {
  int stock = 0;
  Count fewer = 0;
};

/// A stock type of which `fractional` uses a fraction of a bin, unless only the bins count.
[[nodiscard]] std::optional<StockSplit> find_fractional_stock(const Subproblem& node,
                                                              const FractionalPacking& fractional,
                                                              const Presolved& presolved);

/// A stock type whose number is not settled, split at what `fractional` uses. Once all are, the
/// cost is known without an LP, whose precision may not tell large costs apart.
[[nodiscard]] std::optional<StockSplit> find_unsettled_stock(const Subproblem& node,
                                                             const FractionalPacking& fractional,
                                                             const Presolved& presolved);

/// What the node costs with the whole numbers of bins that are nearest to those of `fractional`.
[[nodiscard]] Wide rounded_cost(const Subproblem& node, const FractionalPacking& fractional,
                                const Presolved& presolved);

/// Sums by pair, in which what was added earlier counts for less.
class FadingScores {
 public:
  explicit FadingScores(double kept) : kept_(kept) {}

  [[nodiscard]] double of(TypePair pair) const;
  void add(TypePair pair, double score) { sums_[pair] += score * unit_; }
  /// Multiplies all by the share that is kept.
  void fade();

 private:
  double kept_;
  double unit_ = 1;
  std::map<TypePair, double> sums_;
};

class PairChooser {
 public:
  explicit PairChooser(BranchingScheme scheme) : scheme_(scheme) {}

  /// A pair that `fractional` puts together a fractional number of times if there is one, and
  /// otherwise any that the node allows. Nothing means that every piece is left to a bin of its
  /// own.
  ///
  /// It prefers large pairs that have been fractional at many nodes of late, and those whose
  /// branches were refuted at once. Where the instance has conflicts, sizes say less about what is
  /// hard to pack, and the refuted pairs go before all others.
  [[nodiscard]] std::optional<TypePair> choose(const ItemTypes& types, const Subproblem& node,
                                               const FractionalPacking& fractional);

  /// Switches from the joint size of a pair to that of the larger one, and back.
  void switch_score() { weighs_both_ = !weighs_both_; }

  /// Raises the score of a pair whose branch was refuted at once.
  void credit(TypePair pair, bool joins);

 private:
  [[nodiscard]] std::map<TypePair, double> affinities(const ItemTypes& types,
                                                      const FractionalPacking& fractional) const;
  [[nodiscard]] std::optional<TypePair> any_pair(const ItemTypes& types,
                                                 const Subproblem& node) const;

  BranchingScheme scheme_;
  bool weighs_both_ = true;
  FadingScores refutations_{tuning::pair_refutations_kept};
  FadingScores fractions_{tuning::pair_fractions_kept};
};

}  // namespace binflow
