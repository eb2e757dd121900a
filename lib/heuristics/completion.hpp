#pragma once

#include "lib/instance/cutting_stock.hpp"
#include "lib/knapsack/pattern.hpp"

namespace binflow {

/// Builds a packing from patterns that may hold too much or too little.
class PartialPacking {
 public:
  explicit PartialPacking(CuttingStock problem) : left_(std::move(problem)) {}

  /// Adds up to `count` bins, without the pieces that are no longer needed.
  void add(const Pattern& pattern, Count count);

  [[nodiscard]] Count bins() const { return bins_; }

  /// The pieces that are not packed yet, as a problem of their own.
  [[nodiscard]] CuttingStock remainder() const;

  /// Joins the bins so far and a packing of `remainder()`.
  [[nodiscard]] Packing finish(Packing rest) &&;

 private:
  CuttingStock left_;
  Packing packing_;
  Count bins_ = 0;
};

[[nodiscard]] Pattern pattern_of(const PackedBin& bin);

}  // namespace binflow
