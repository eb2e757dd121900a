// Some constraints of Gecode 6.2's FlatZinc interpreter give wrong answers on certain calls. A
// guard stands in front of each of them. It mends the call, and then hands it to Gecode's own
// posting function. docs/minizinc.md lists the faults.

#include "models/flatzinc/run.hpp"

#include <gecode/flatzinc.hh>
#include <gecode/flatzinc/registry.hh>
#include <utility>
#include <vector>

namespace binflow::flatzinc {
namespace {

namespace ast = Gecode::FlatZinc::AST;
using Gecode::FlatZinc::ConExpr;
using Gecode::FlatZinc::FlatZincSpace;
using Gecode::FlatZinc::Registry;

/// Returns the registry as it was before the guards went in.
Registry& unguarded() {
  static Registry original = Gecode::FlatZinc::registry();
  return original;
}

/// Lists the variables that a call mentions, and renumbers each mention to its place in the list.
template <class Mention, class Array, class List>
void renumber(ast::Node* argument, const Array& all, List& mentioned) {
  if (argument->isArray()) {
    for (ast::Node* part : argument->getArray()->a) renumber<Mention>(part, all, mentioned);
  } else if (auto* mention = dynamic_cast<Mention*>(argument)) {
    mentioned << all[std::exchange(mention->i, mentioned.size())];
  }
}

/// MiniZinc merges equal variables. Given one twice, these constraints throw, hang or accept what
/// they should not.
void post_unshared(FlatZincSpace& space, const ConExpr& call, ast::Node* /*annotations*/) {
  Gecode::IntVarArgs integers;
  Gecode::BoolVarArgs booleans;
  renumber<ast::IntVar>(call.args, space.iv, integers);
  renumber<ast::BoolVar>(call.args, space.bv, booleans);
  Gecode::unshare(space, integers, Gecode::IPL_DOM);
  Gecode::unshare(space, booleans);
  const Gecode::IntVarArray all_integers = std::exchange(space.iv, {space, integers});
  const Gecode::BoolVarArray all_booleans = std::exchange(space.bv, {space, booleans});
  unguarded().post(space, call);
  space.iv = all_integers;
  space.bv = all_booleans;
}

/// Domain propagation of cardinalities loses solutions.
void post_without_domain_level(FlatZincSpace& space, const ConExpr& call,
                               ast::Node* /*annotations*/) {
  if (call.ann != nullptr) {
    for (ast::Node* annotation : call.ann->a) {
      if (annotation->hasAtom("domain")) annotation->getAtom()->id = "bounds";
    }
  }
  unguarded().post(space, call);
}

}  // namespace

void register_guards() {
  unguarded();
  Registry& registry = Gecode::FlatZinc::registry();
  for (const char* name :
       {"int_div", "int_mod", "gecode_inverse_offsets", "gecode_sort", "gecode_table_int",
        "gecode_table_int_reif", "gecode_table_bool", "gecode_table_bool_reif",
        "gecode_maximum_arg_int_offset", "gecode_minimum_arg_int_offset",
        "gecode_maximum_arg_bool_offset", "gecode_minimum_arg_bool_offset"}) {
    registry.add(name, post_unshared);
  }
  for (const char* name :
       {"gecode_global_cardinality", "gecode_global_cardinality_closed",
        "gecode_global_cardinality_low_up", "gecode_global_cardinality_low_up_closed"}) {
    registry.add(name, post_without_domain_level);
  }
}

}  // namespace binflow::flatzinc
