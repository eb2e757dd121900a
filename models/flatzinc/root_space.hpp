// The space that a FlatZinc file is parsed into. It keeps the packing constraints for the search
// annotations that refer to them. Its clones are plain FlatZinc spaces.

#pragma once

#include <binflow/options.hpp>

#include <gecode/flatzinc.hh>
#include <utility>
#include <vector>

#include "models/flatzinc/flags.hpp"

namespace binflow::flatzinc {

struct PostedPacking {
  Gecode::IntVarArgs model_bin;  ///< As the model gave them, in its own numbering of the bins.
  Gecode::IntVarArgs load;
  Gecode::IntVarArgs bin;
  Gecode::IntArgs size;
};

class RootSpace final : public Gecode::FlatZinc::FlatZincSpace {
 public:
  RootSpace(Gecode::Rnd& random, Options options)
      : FlatZincSpace(random), options_(std::move(options)) {}

  /// Teaches Gecode's parser the constraints of library/binflow_builtins.mzn.
  static void register_constraints();

  /// Posts the branchers of the solve item in their order, and then Gecode's default ones.
  void post_search(Gecode::FlatZinc::Printer& printer, Flags& flags);

 private:
  using Annotations = std::vector<Gecode::FlatZinc::AST::Node*>;

  void post_packing(const Gecode::FlatZinc::ConExpr& call);
  void post_packing_search(Gecode::FlatZinc::AST::Call& annotation);
  void post_gecode_search(const Annotations& annotations, Gecode::FlatZinc::Printer& printer,
                          Flags& flags);
  void post_without_defaults(const Annotations& annotations, Gecode::FlatZinc::Printer& printer,
                             Flags& flags);

  Options options_;
  std::vector<PostedPacking> packings_;
};

}  // namespace binflow::flatzinc
