// Posts the search, as the solve item's annotations and the flags ask. Gecode posts its own
// annotations, but has no place for others among them. So the list is cut at each of binflow's, and
// Gecode is given the pieces in turn.

#include <binflow/gecode.hpp>

#include <algorithm>
#include <functional>
#include <iostream>
#include <memory>

#include "models/flatzinc/root_space.hpp"

namespace binflow::flatzinc {
namespace {

namespace ast = Gecode::FlatZinc::AST;

/// Returns the annotations inside any nesting of lists and `seq_search`, in their order.
std::vector<ast::Node*> flatten(ast::Node* root) {
  std::vector<ast::Node*> sequence;
  std::vector<ast::Node*> pending{root};
  while (!pending.empty()) {
    ast::Node* annotation = pending.back();
    pending.pop_back();
    if (annotation == nullptr) continue;
    if (annotation->isCall("seq_search")) {
      pending.push_back(annotation->getCall()->args);
    } else if (annotation->isArray()) {
      const std::vector<ast::Node*>& parts = annotation->getArray()->a;
      pending.insert(pending.end(), parts.rbegin(), parts.rend());
    } else {
      sequence.push_back(annotation);
    }
  }
  return sequence;
}

bool is_packing_search(ast::Node* annotation) {
  return annotation->isCall("binflow_guided") || annotation->isCall("binflow_best_fit");
}

/// Whether an annotation names a branching, and not a setting of the whole search such as restarts.
bool is_gecode_brancher(ast::Node* annotation) {
  const auto names = {"int_search", "int_assign", "bool_search", "set_search", "float_search"};
  return std::ranges::any_of(names, [&](const char* name) { return annotation->isCall(name); });
}

BranchingRules read_rules(ast::Node& list) {
  BranchingRules rules;
  for (ast::Node* rule : list.getArray()->a) {
    if (rule->hasAtom("binflow_symmetry")) {
      rules.symmetry = true;
    } else if (rule->hasAtom("binflow_dominance")) {
      rules.dominance = true;
    } else if (rule->hasAtom("binflow_empty_bin_symmetry")) {
      rules.empty_bin_symmetry = true;
    } else {
      throw Gecode::FlatZinc::Error("a branching rule",
                                    "must be binflow_symmetry, binflow_dominance or "
                                    "binflow_empty_bin_symmetry");
    }
  }
  return rules;
}

/// Each mention of a constant becomes a variable of its own, so fixed variables compare by value.
bool same_variables(const Gecode::IntVarArgs& a, const Gecode::IntVarArgs& b) {
  return std::ranges::equal(a, b, [](const auto& x, const auto& y) {
    return x.varimp() == y.varimp() || (x.assigned() && y.assigned() && x.val() == y.val());
  });
}

}  // namespace

RootSpace::Use RootSpace::choose_use(const Annotations& sequence) const {
  if (!finding_.exists()) return Use::nothing;
  const Flags& flags = run_.flags;
  const bool has_goal = finding_.has_goal();
  const bool is_free =
      sequence.empty() || (flags.free() && std::ranges::none_of(sequence, is_packing_search));
  const bool wants_one = method() == SAT && !flags.allSolutions() &&
                         (flags.solutions() == -1 || flags.solutions() == 1);
  if (is_free && (has_goal || wants_one) && flags.restart() == Gecode::RM_NONE)
    return Use::own_search;
  // Guidance is of little use for an objective that the LP does not see.
  if (is_free && (has_goal || flags.free() || method() == SAT)) return Use::guidance;
  if (finding_.calls.empty() || finding_.has_rules()) return Use::propagation;
  // A limit on a maximum reaches the model's own packing constraint through the domains.
  if (finding_.model.objective.find<LastBin>() || finding_.model.objective.find<LargestLoad>())
    return Use::bound;
  return has_goal ? Use::propagation : Use::nothing;
}

bool RootSpace::post_search() {
  Annotations sequence = flatten(solveAnnotations());
  const Use use = choose_use(sequence);
  const bool names_packing = std::ranges::any_of(sequence, is_packing_search);
  const bool restates = use != Use::nothing && use != Use::bound;
  const auto is_covered = [&](const PackingCall& packing) { return restates && is_found(packing); };
  for (const PackingCall& packing : packings_)
    post_packing(packing, names_packing || !is_covered(packing));
  if (restates) post_finding(use);
  if (use == Use::bound) post_late_bound();
  for (const PackingCall& packing : packings_) {
    if (run_.flags.free() && !names_packing && !is_covered(packing))
      branch_guided(*this, packing.load, packing.bin, packing.size);
  }
  // Restarts and neighbourhoods are the own search's to choose as well.
  if (use == Use::own_search) std::erase_if(sequence, std::not_fn(is_gecode_brancher));
  Annotations waiting;
  for (ast::Node* annotation : sequence) {
    if (!is_packing_search(annotation)) {
      waiting.push_back(annotation);
      continue;
    }
    Annotations before;
    std::ranges::copy_if(waiting, std::back_inserter(before), is_gecode_brancher);
    std::erase_if(waiting, is_gecode_brancher);
    post_without_defaults(before);
    post_packing_search(*annotation->getCall());
  }
  post_gecode_search(waiting);
  packings_.clear();
  return use == Use::own_search;
}

void RootSpace::post_packing_search(ast::Call& annotation) {
  const Annotations& arguments = annotation.getArgs(2)->a;
  const Gecode::IntVarArgs bin = arg2intvarargs(arguments[0]);
  const BranchingRules rules = read_rules(*arguments[1]);
  const auto packing = std::ranges::find_if(
      packings_, [&](const auto& posted) { return same_variables(posted.model_bin, bin); });
  if (packing != packings_.end()) {
    const auto branch = annotation.id == "binflow_guided" ? branch_guided : branch_best_fit;
    branch(*this, packing->load, packing->bin, packing->size, rules);
  } else if (!failed() && !bin.assigned()) {
    std::cerr << "Warning: " << annotation.id << " is ignored, as its array is not the bin array "
              << "of a packing constraint that must hold\n";
  }
}

void RootSpace::post_gecode_search(const Annotations& annotations) {
  // An array deletes its nodes, and these belong to the solve item.
  const auto give_back = [](ast::Array* list) { list->a.clear(); };
  ast::Array list(annotations);
  const std::unique_ptr<ast::Array, decltype(give_back)> loan(&list, give_back);
  createBranchers(run_.printer, &list, run_.flags, false, std::cerr);
}

// Gecode adds a default brancher for the objective, and for each variable that is not marked as
// introduced and defined by others. Those must wait until the end, so here all are marked.
void RootSpace::post_without_defaults(const Annotations& annotations) {
  std::vector<std::pair<std::vector<bool>*, std::vector<bool>>> saved;
  for (auto* marks : {&iv_introduced, &bv_introduced, &sv_introduced, &fv_introduced})
    saved.emplace_back(marks, std::exchange(*marks, std::vector<bool>(marks->size(), true)));
  const Meth goal = std::exchange(_method, SAT);
  post_gecode_search(annotations);
  _method = goal;
  for (auto& [marks, original] : saved) *marks = std::move(original);
}

}  // namespace binflow::flatzinc
