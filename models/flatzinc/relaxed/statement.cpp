#include "models/flatzinc/relaxed/statement.hpp"

#include "lib/solver/precedences/windows.hpp"
#include "lib/support/numbers.hpp"

namespace binflow::flatzinc {
namespace {

using namespace Gecode;
using Kind = Finding::Goal::Kind;

/// Returns the highest bin, which is a constant unless it is the goal.
IntVar state_goal(Space& home, const Finding& finding, const IntVar& objective,
                  BinPacking& packing) {
  const auto& [kind, constant, by_bin, by_load] = finding.goal;
  IntVar last(home, kind == Kind::last_bin ? 0 : finding.bins - 1, finding.bins - 1);
  if (kind == Kind::none) return last;
  const IntVar measure(home, Int::Limits::min, Int::Limits::max);
  const std::optional<int> price = common_price(finding);
  if (price) {
    packing.bins_used(measure);
  } else if (kind == Kind::cost_of_use) {
    packing.cost_of_use(by_bin, measure);
  } else if (kind == Kind::cost_by_load) {
    packing.cost_by_bin({by_load.begin(), by_load.end()}, measure);
  } else if (kind == Kind::largest_load) {
    packing.largest_load(measure);
  } else {
    packing.last_bin(last);
    element(home, IntArgs(by_bin), last, measure);
  }
  linear(home, IntArgs{1, -price.value_or(1)}, IntVarArgs{objective, measure}, IRT_GQ, constant);
  return last;
}

/// An item's predecessors need so many bins before its own, and its successors so many after.
void state_windows(Space& home, const Finding& finding, const IntVarArgs& bin, const IntVar& last) {
  constexpr std::int64_t most_work = 200'000'000;
  const std::optional<LineProblem> line = finding.before.empty() ? std::nullopt : line_of(finding);
  if (!line) return;
  for (const auto& [first, second] : finding.before) rel(home, bin[first], IRT_LQ, bin[second]);
  Budget budget;
  budget.allow(most_work);
  for (int item = 0; const Window& window : find_windows(*line, budget)) {
    rel(home, bin[item], IRT_GQ, window.bins_before);
    linear(home, IntArgs{1, -1}, IntVarArgs{last, bin[item++]}, IRT_GQ, window.bins_after);
  }
}

}  // namespace

BinPacking state_finding(Space& home, const Finding& finding, const IntVarArgs& bin,
                         const std::vector<IntVarArgs>& loads, const IntVar& objective) {
  BinPacking packing(loads[0], bin, finding.resources[0].size);
  for (int r = 1; r < length(loads); ++r) packing.resource(loads[r], finding.resources[r].size);
  for (const std::vector<int>& items : finding.apart) packing.apart({items.begin(), items.end()});
  for (const auto& [first, second] : finding.together) packing.together({first, second});
  if (!finding.colour.empty()) packing.colours(finding.colour, finding.most_colours);
  state_windows(home, finding, bin, state_goal(home, finding, objective, packing));
  return packing;
}

std::optional<LineProblem> line_of(const Finding& finding) {
  LineProblem line;
  for (const auto& [size, loads, widest] : finding.resources) {
    if (*std::max_element(size.begin(), size.end()) > widest) return std::nullopt;
    line.capacity.push_back(widest);
    line.sizes.emplace_back(size.begin(), size.end());
  }
  line.before = finding.before;
  for (const auto& [first, second] : finding.together)
    line.before.insert(line.before.end(), {{first, second}, {second, first}});
  for (const std::vector<int>& items : finding.apart) {
    for (auto a = items.begin(); a != items.end(); ++a) {
      for (auto b = items.begin(); b != a; ++b) line.apart.emplace_back(*b, *a);
    }
  }
  return line;
}

std::optional<int> common_price(const Finding& finding) {
  const std::vector<int>& prices = finding.goal.by_bin;
  if (finding.goal.kind != Kind::cost_of_use || prices[0] <= 0 ||
      std::count(prices.begin(), prices.end(), prices[0]) < length(prices)) {
    return std::nullopt;
  }
  return prices[0];
}

}  // namespace binflow::flatzinc
