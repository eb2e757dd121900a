// The packing constraints of a FlatZinc file. MiniZinc numbers bins from anywhere and lets any two
// arguments be one variable, while the propagator numbers them from 0 and wants them apart.

#include <binflow/gecode.hpp>

#include <gecode/flatzinc/registry.hh>
#include <string>

#include "models/flatzinc/root_space.hpp"

namespace binflow::flatzinc {
namespace {

using Gecode::IntVar;
using Gecode::IntVarArgs;
using Gecode::FlatZinc::ConExpr;
using Gecode::FlatZinc::Error;

/// All forms begin with `load, bin, size, first_bin`.
constexpr const char* plain_form = "binflow_bin_packing_load";
constexpr const char* used_form = "binflow_bin_packing_used";  ///< Then `used`.
constexpr const char* cost_form = "binflow_bin_packing_cost";  ///< Then `price, cost`.

void separate_variables(Gecode::Space& home, PostedPacking& packing) {
  IntVarArgs all = packing.load + packing.bin;
  Gecode::unshare(home, all, Gecode::IPL_DOM);
  const int bins = packing.load.size();
  for (int j = 0; j < bins; ++j) packing.load[j] = all[j];
  for (int i = 0; i < packing.bin.size(); ++i) packing.bin[i] = all[bins + i];
}

/// For the usual numbering from 1, an extra bin that stays empty saves a variable and a propagator
/// for each item. It would have a price, though.
void number_from_zero(Gecode::Space& home, PostedPacking& packing, int first_bin, bool priced) {
  if (first_bin == 0) return;
  if (first_bin == 1 && !priced) {
    Gecode::rel(home, packing.bin, Gecode::IRT_GQ, 1);
    packing.load = IntVarArgs{IntVar(home, 0, 0)} + packing.load;
    return;
  }
  for (IntVar& bin : packing.bin) {
    const IntVar shifted(home, 0, std::max(packing.load.size() - 1, 0));
    Gecode::linear(home, {1, -1}, IntVarArgs{bin, shifted}, Gecode::IRT_EQ, first_bin,
                   Gecode::IPL_DOM);
    bin = shifted;
  }
}

}  // namespace

void RootSpace::register_constraints() {
  for (const char* name : {plain_form, used_form, cost_form}) {
    Gecode::FlatZinc::registry().add(
        name, [](FlatZincSpace& space, const ConExpr& call, Gecode::FlatZinc::AST::Node*) {
          static_cast<RootSpace&>(space).post_packing(call);
        });
  }
}

void RootSpace::post_packing(const ConExpr& call) {
  const bool counted = call.id.ends_with(used_form);
  const bool priced = call.id.ends_with(cost_form);
  const int arity = 4 + (counted ? 1 : 0) + (priced ? 2 : 0);
  if (call.size() != arity) throw Error(call.id, "takes " + std::to_string(arity) + " arguments");

  const IntVarArgs model_bin = arg2intvarargs(call[1]);
  PostedPacking packing{model_bin, arg2intvarargs(call[0]), model_bin, arg2intargs(call[2])};
  separate_variables(*this, packing);
  number_from_zero(*this, packing, call[3]->getInt(), priced);
  const auto& [unused, load, bin, size] = packing;
  if (priced) {
    binflow::binpacking(*this, load, bin, size, arg2intargs(call[4]), arg2IntVar(call[5]),
                        options_);
  } else if (counted) {
    binflow::binpacking(*this, load, bin, size, arg2IntVar(call[4]), options_);
  } else {
    binflow::binpacking(*this, load, bin, size, options_);
  }
  packings_.push_back(std::move(packing));
}

}  // namespace binflow::flatzinc
