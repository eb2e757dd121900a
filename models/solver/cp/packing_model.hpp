// An instance with one stock type as a Gecode model: does it fit into a given number of bins?

#pragma once

#include <binflow/gecode.hpp>
#include <binflow/solve.hpp>

#include "lib/instance/grouped_instance.hpp"

namespace binflow {

class PackingModel final : public Gecode::Space {
 public:
  /// Has a variable per piece. The capacities must be within Gecode's limits.
  PackingModel(const GroupedInstance& grouped, int bins, const Options& options,
               Branching branching);
  PackingModel(PackingModel& original);

  Gecode::Space* copy() override { return new PackingModel(*this); }

  /// Leaves all but the first `bins` bins empty.
  void use_only(int bins);

  /// The packing of a solved model, over the groups of `problem`.
  [[nodiscard]] Packing packing(const CuttingStock& problem) const;

 private:
  void post_conflicts(const GroupedInstance& grouped);

  Gecode::IntVarArray bin_;  ///< Group after group.
};

}  // namespace binflow
