// Completes a packing. Rounding an LP's solution gives some bins, which may hold too many pieces or
// too few. The surplus is dropped, and what is missing is packed greedily.

#pragma once

#include <optional>

#include "lib/knapsack/pattern.hpp"
#include "lib/presolve/presolved.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// Builds a packing from patterns that may hold too much or too little.
class PartialPacking {
 public:
  explicit PartialPacking(const Presolved& presolved);

  /// Adds up to `count` bins, as far as the stock lasts, without the pieces no longer needed.
  void add(const Pattern& pattern, Count count, int stock = 0);

  [[nodiscard]] Count cost() const { return cost_; }

  /// The pieces that are not packed yet, as a problem of their own if it is plain cutting stock.
  [[nodiscard]] CuttingStock remainder() const;

  /// Joins the bins so far and a packing of `remainder()`.
  [[nodiscard]] Packing finish(Packing rest) &&;

  /// Packs the rest of any instance greedily. Gives nothing if the stock runs out.
  [[nodiscard]] std::optional<Packing> finish_greedily(Budget& budget) &&;

 private:
  const Presolved& presolved_;
  std::vector<Count> demands_;
  std::vector<Count> supply_;
  Packing packing_;
  Count cost_ = 0;
};

[[nodiscard]] Pattern pattern_of(const PackedBin& bin);
[[nodiscard]] PackedBin bin_of(const Pattern& pattern, Count count);

/// First-fit decreasing for any instance, one bin at a time. Each bin takes the largest piece left,
/// and is of the stock type that holds the most for its cost. It packs `demands`, by group, into at
/// most `supply` bins of each type, and gives nothing if those run out. Once the budget is spent it
/// looks at few pieces for each bin.
[[nodiscard]] std::optional<Packing> greedy_bins(const Presolved& presolved,
                                                 std::vector<Count> demands,
                                                 std::vector<Count> supply, Budget& budget);

}  // namespace binflow
