// An instance as a Gecode model, as in Cambazard and O'Sullivan's experiments. It has a variable
// for the bin of each piece, and a load for each bin and dimension.

#pragma once

#include <binflow/gecode.hpp>
#include <binflow/solve.hpp>

#include "lib/presolve/presolved.hpp"
#include "lib/solver/search/incumbent.hpp"

namespace binflow {

/// By stock type, the most bins that a packing of at most this cost can use.
[[nodiscard]] std::vector<Count> bins_within(const Presolved& presolved, Count cost);

/// Whether the model has an objective, for binflow::Minimize. Otherwise its bins are alike, and it
/// asks whether they are enough.
[[nodiscard]] bool has_objective(const Presolved& presolved, Branching branching);

class PackingModel final : public Gecode::Space {
 public:
  /// States the packings that cost `least..most`. The numbers must be within Gecode's limits.
  PackingModel(const Presolved& presolved, int least, int most, const Options& options,
               Branching branching);
  PackingModel(PackingModel& original);

  Gecode::Space* copy() override { return new PackingModel(*this); }

  /// Leaves all but the first `bins` bins empty.
  void use_only(int bins);

  /// The packing of a solved model, over the groups.
  [[nodiscard]] Packing packing() const;

 private:
  BinPacking make_resources();
  void add_conflicts(BinPacking& packing);

  const Presolved& presolved_;
  std::shared_ptr<const std::vector<int>> stock_of_bin_;
  Gecode::IntVarArray bin_;  ///< The bin of each piece, group after group.
};

/// Runs the method cp, which improves `best` until that says to stop. A problem that is too large
/// for a variable per piece leaves it as it is, with a note.
void solve_by_cp(const Presolved& presolved, const CpOptions& options, int threads,
                 Incumbent& best);

}  // namespace binflow
