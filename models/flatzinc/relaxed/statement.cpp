#include "models/flatzinc/relaxed/statement.hpp"

#include "lib/solver/precedences/tails.hpp"
#include "propagators/search/relaxed_solver.hpp"

namespace binflow::flatzinc {
namespace {

using namespace Gecode;

/// Every number of a finding is within Gecode's integers.
template <class Number>
IntArgs integers(const std::vector<Number>& numbers) {
  return {numbers.begin(), numbers.end()};
}

/// Returns the highest bin, which is a constant unless it is the goal.
IntVar state_goal(Space& home, const Model& model, const IntVar& objective, BinPacking& packing) {
  const Sum& goal = model.objective;
  IntVar last(home, goal.find<LastBin>() ? 0 : model.types() - 1, model.types() - 1);
  if (goal.terms.empty()) return last;
  const IntVar measure(home, Int::Limits::min, Int::Limits::max);
  const std::optional<int> price = common_price(model);
  if (price) {
    packing.bins_used(measure);
  } else if (const auto* const use = goal.find<UseCost>()) {
    packing.cost_of_use(integers(use->price), measure);
  } else if (const auto* const by_load = goal.find<LoadCost>()) {
    const std::vector<IntArgs> tables(by_load->price.begin(), by_load->price.end());
    tables.size() == 1 ? packing.cost(tables[0], measure) : packing.cost_by_bin(tables, measure);
  } else if (const auto* const by_last = goal.find<LastBin>()) {
    packing.last_bin(last);
    element(home, integers(by_last->value).slice(1), last, measure);
  } else {
    packing.largest_load(measure);
  }
  linear(home, IntArgs{1, -price.value_or(1)}, IntVarArgs{objective, measure}, IRT_GQ,
         static_cast<int>(goal.constant));
  return last;
}

/// An item's predecessors need so many bins before its own, and its successors so many after.
void state_precedences(Space& home, const Model& model, const IntVarArgs& bin, const IntVar& last) {
  for (const auto& [first, second] : model.before) rel(home, bin[first], IRT_LQ, bin[second]);
  Budget budget;
  budget.allow(tuning::flatzinc::window_work);
  for (int item = 0; const Window& window : find_windows(model, budget)) {
    rel(home, bin[item], IRT_GQ, window.bins_before);
    linear(home, IntArgs{1, -1}, IntVarArgs{last, bin[item++]}, IRT_GQ, window.bins_after);
  }
}

}  // namespace

BinPacking state_model(Space& home, const Model& model, const ItemSets& apart_sets,
                       const IntVarArgs& bin, const std::vector<IntVarArgs>& loads,
                       const IntVar& objective) {
  BinPacking packing(loads[0], bin, integers(model.resources[0].size));
  for (int r = 1; r < length(loads); ++r)
    packing.resource(loads[r], integers(model.resources[r].size));
  for (const std::vector<int>& items : apart_sets) packing.apart(integers(items));
  for (const auto& [first, second] : model.apart) packing.apart({first, second});
  for (const auto& [first, second] : model.together) packing.together({first, second});
  // The analysis gives an item at most one colour.
  std::vector<int> colour_of(model.items(), -1);
  for (const auto& [item, colour] : model.colours) colour_of[item] = colour;
  if (!model.colours.empty()) packing.colours(colour_of, model.most_colours);
  const IntVar last = state_goal(home, model, objective, packing);
  if (!model.before.empty())
    state_precedences(home, with_pairs_apart(model, apart_sets), bin, last);
  return packing;
}

}  // namespace binflow::flatzinc
