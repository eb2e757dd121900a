// Classic bin packing as a Gecode model: does the order fit into a given number of bins?

#pragma once

#include <binflow/gecode.hpp>
#include <binflow/solve.hpp>

#include "lib/instance/cutting_stock.hpp"

namespace binflow {

class PackingModel final : public Gecode::Space {
 public:
  /// Has a variable per piece. The capacity must be within Gecode's limits.
  PackingModel(const CuttingStock& problem, int bins, const Options& options, Branching branching);
  PackingModel(PackingModel& original);

  Gecode::Space* copy() override { return new PackingModel(*this); }

  /// Leaves all but the first `bins` bins empty.
  void use_only(int bins);

  /// The packing of a solved model, over the groups of `problem`.
  [[nodiscard]] Packing packing(const CuttingStock& problem) const;

 private:
  Gecode::IntVarArray load_;
  Gecode::IntVarArray bin_;
};

}  // namespace binflow
