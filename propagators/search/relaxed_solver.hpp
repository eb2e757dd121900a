// The packing in a model is solved without the model's other constraints. That gives a bound on its
// total, and packings to try. It is far quicker than a search on the whole model, since equal bins
// are interchangeable here whatever the model says, and nothing else needs propagating.

#pragma once

#include <gecode/int.hh>
#include <memory>
#include <vector>

#include "lib/model/model.hpp"
#include "lib/support/budget.hpp"
#include "propagators/constraint/statement.hpp"

namespace binflow {

/// This is the bound of a model without a solution.
inline constexpr long long above_any_objective = Gecode::Int::Limits::max + 1LL;

/// A packing as a Gecode or FlatZinc model has it.
struct StatedPacking {
  /// Each bin is a bin type with a supply of 1, and each item has a demand of 1. Every resource
  /// lists its least loads.
  Model model;
  Model::Lists apart_sets;           ///< No two items of one set share a bin either.
  std::vector<Gecode::IntSet> bins;  ///< By item, the bins that it may enter.

  /// Returns the bin of an item that has no other choice, or else BinPacking::left_out.
  [[nodiscard]] int fixed_bin(int item) const {
    return bins[item].size() == 1 ? bins[item].min() : BinPacking::left_out;
  }
};

/// A packing of the relaxed model, which the whole model may accept or refuse.
struct Proposal {
  std::vector<int> bin_of_item{};             ///< An entry may be BinPacking::left_out.
  long long objective = above_any_objective;  ///< It is the relaxed model's.
  bool is_ordered = false;  ///< Whether it keeps the precedences, so that its bins must stay put.
};

class RelaxedSolver {
 public:
  virtual ~RelaxedSolver() = default;

  /// Works until it has finished, which it then says, or until the budget is spent. `bound` is a
  /// lower bound on the objective of any packing that is wanted, which the solver uses and raises.
  virtual bool advance(Budget& budget, long long& bound) = 0;
  /// Takes note of a solution of the whole model.
  virtual void offer(const std::vector<int>& /*bin_of_item*/) {}
  [[nodiscard]] const Proposal& best() const { return best_; }

 protected:
  Proposal best_;
};

using RelaxedSolvers = std::vector<std::unique_ptr<RelaxedSolver>>;

/// Whether the Model is classic, and has no limit and at most one term in its objective.
[[nodiscard]] inline bool has_one_classic_term(const Model& model) {
  return model.is_classic() && model.limits.empty() && model.objective.terms.size() <= 1;
}

/// Returns a Model of which every solution is a packing, at no higher objective. Items and bins
/// keep their numbers, and the `apart_sets` still apply (relaxed_model.cpp).
[[nodiscard]] Model relaxed_model(const StatedPacking& stated);

/// Conflicts, colours and further resources tell equal items apart and slow down pricing, but often
/// cost nothing in the end. Returns the Model without the first two and without the resources that
/// have much room to spare, or nothing if it has none of these.
[[nodiscard]] std::optional<Model> without_minor_rules(Model model);

/// Returns the library's Solver for a relaxed model, or null if that does not suit it.
[[nodiscard]] std::unique_ptr<RelaxedSolver> make_library_solver(Model model,
                                                                 const Model::Lists& apart_sets,
                                                                 std::uint64_t seed, int threads);

/// Returns the library's Solver with all its techniques, or null if the Model is past its limits.
[[nodiscard]] std::unique_ptr<RelaxedSolver> make_full_solver(const Model& model,
                                                              std::uint64_t seed, int threads);

}  // namespace binflow
