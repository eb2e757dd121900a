// The space that a FlatZinc file is parsed into. It keeps the packing constraints until the
// analysis has seen the whole model, and for the search annotations that refer to them. Its clones
// are plain FlatZinc spaces.

#pragma once

#include <binflow/options.hpp>

#include <gecode/flatzinc.hh>
#include <optional>
#include <utility>
#include <vector>

#include "models/flatzinc/flags.hpp"
#include "models/flatzinc/recorder.hpp"
#include "models/flatzinc/relaxed/relaxed_solver.hpp"

namespace binflow::flatzinc {

struct PackingCall {
  int position = 0;              ///< Among the calls that were recorded.
  Gecode::IntVarArgs model_bin;  ///< As the model gave them, in its own numbering of the bins.
  Gecode::IntVarArgs load;
  Gecode::IntVarArgs bin;
  Gecode::IntArgs size;
  std::optional<Gecode::IntArgs> price{};
  std::optional<Gecode::IntVar> total{};  ///< The cost, or without prices the bins used.
};

class RootSpace final : public Gecode::FlatZinc::FlatZincSpace {
 public:
  RootSpace(Gecode::Rnd& random, Options options)
      : FlatZincSpace(random), options_(std::move(options)) {}

  /// Teaches Gecode's parser the constraints of library/binflow_builtins.mzn. With `analyses`, the
  /// model is also recorded.
  void register_constraints(bool analyses);

  /// After parsing.
  const Finding& analyse_model();

  /// Posts the packing constraints, what was found, the branchers of the solve item in their order,
  /// and then Gecode's default ones. Returns whether the search is binflow's own.
  bool post_search(Gecode::FlatZinc::Printer& printer, Flags& flags,
                   const RelaxedSettings& settings);

 private:
  using Annotations = std::vector<Gecode::FlatZinc::AST::Node*>;
  /// What the finding is posted for.
  enum class Use { nothing, bound, propagation, guidance, own_search };

  void take_packing(const Gecode::FlatZinc::ConExpr& call);
  Gecode::IntVar from_zero(const Gecode::IntVar& bin, int first_bin, int bins);
  void number_from_zero(PackingCall& packing, int first_bin);
  [[nodiscard]] bool is_found(const PackingCall& packing) const;
  void post_packing(const PackingCall& packing, bool needs_lp);

  Gecode::IntVar bin_of(const Finding::Item& item);
  Gecode::IntVar objective_to_minimise();
  void post_finding(Use use, const RelaxedSettings& settings);
  void post_late_bound(const RelaxedSettings& settings);

  [[nodiscard]] Use choose_use(const Annotations& sequence, const Flags& flags) const;
  void post_packing_search(Gecode::FlatZinc::AST::Call& annotation);
  void post_gecode_search(const Annotations& annotations, Gecode::FlatZinc::Printer& printer,
                          Flags& flags);
  void post_without_defaults(const Annotations& annotations, Gecode::FlatZinc::Printer& printer,
                             Flags& flags);

  Options options_;
  std::optional<Recorder> recorder_;
  std::vector<PackingCall> packings_;
  Finding finding_;
};

}  // namespace binflow::flatzinc
