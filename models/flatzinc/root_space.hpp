// The RootSpace is the Gecode space that a FlatZinc file is parsed into. It holds the packing
// constraints back until the analysis has seen the whole model, because only then is it known which
// of them need an LP of their own. Its clones are plain FlatZinc spaces.
//
// constraints.cpp takes and posts the packing constraints, redundant.cpp posts the finding, and
// search.cpp posts the branchers.

#pragma once

#include <optional>
#include <vector>

#include "models/flatzinc/recorder.hpp"
#include "models/flatzinc/run.hpp"

namespace binflow::flatzinc {

/// A packing constraint of the FlatZinc that waits to be posted.
struct PackingCall {
  int position = 0;              ///< Its place among the calls that were recorded.
  Gecode::IntVarArgs model_bin;  ///< The items' variables in the model's own numbering of the bins.
  Gecode::IntVarArgs load;
  Gecode::IntVarArgs bin;
  Gecode::IntArgs size;
  std::optional<Gecode::IntArgs> price{};
  std::optional<Gecode::IntVar> total{};  ///< The cost, or without prices the bins used.
};

class RootSpace final : public FlatZincSpace {
 public:
  RootSpace(Gecode::Rnd& random, Run& run) : FlatZincSpace(random), run_(run) {}

  /// Teaches Gecode's parser the constraints of library/binflow_builtins.mzn. With `analyses`, the
  /// model is also recorded.
  void register_constraints(bool analyses);

  /// Looks for a packing in the model, which must have been parsed.
  const Finding& analyse_model();

  /// Posts the packing constraints, what was found, the branchers of the solve item in their order,
  /// and then Gecode's default ones. Returns whether the search is binflow's own.
  bool post_search();

 private:
  using Annotations = std::vector<Gecode::FlatZinc::AST::Node*>;
  /// What the finding is posted for. Each use from `propagation` on posts it as a constraint.
  enum class Use { nothing, bound, propagation, guidance, own_search };

  void take_packing(const Gecode::FlatZinc::ConExpr& call);
  Gecode::IntVar from_zero(const Gecode::IntVar& bin, int first_bin, int bins);
  void number_from_zero(PackingCall& packing, int first_bin);
  [[nodiscard]] bool is_found(const PackingCall& packing) const;
  void post_packing(const PackingCall& packing, bool needs_lp);

  Gecode::IntVar bin_of(const Finding::Item& item);
  Gecode::IntVar objective_to_minimise();
  void post_finding(Use use);
  void post_late_bound();

  [[nodiscard]] Use choose_use(const Annotations& sequence) const;
  void post_packing_search(Gecode::FlatZinc::AST::Call& annotation);
  void post_gecode_search(const Annotations& annotations);
  void post_without_defaults(const Annotations& annotations);

  Run& run_;
  std::optional<Recorder> recorder_;
  std::vector<PackingCall> packings_;
  Finding finding_;
};

}  // namespace binflow::flatzinc
