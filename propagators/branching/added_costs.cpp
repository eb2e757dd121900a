// Guesses what an item adds to the objective in each of its bins, from the items that are packed so
// far. That orders the bins where the LP over patterns cannot.

#include <algorithm>

#include "propagators/branching/decision.hpp"

namespace binflow {
namespace {

/// What one term gains by putting the item into a bin.
struct AddedCost {
  int item = 0;
  int bin = 0;
  double share = 0;  ///< The item's size as a part of a bin.
  bool opens = false;
  Size before = 0;  ///< The bin's load without the item.
  Size after = 0;
  Size least = 0;  ///< The least load of any bin without the item.
  Size largest = 0;

  // The other items that the bin will take share its price.
  double operator()(const UseCost& term) const { return opens ? share * term.price[bin] : 0; }
  double operator()(const LoadCost& term) const {
    const std::vector<int>& table = term.price[term.price.size() > 1 ? bin : 0];
    const auto price = [&](Size load) { return table[std::min(load, std::ssize(table) - 1)]; };
    return 1.0 * price(after) - price(before);
  }
  double operator()(const ItemCost& term) const { return term.price[item][bin]; }
  double operator()(const OmissionCost& term) const { return -term.price[item]; }
  // The square favours the bins that are nearest to their thresholds.
  double operator()(const BinsReaching& term) const {
    const auto part = [&](Size load) { return std::min(1.0 * load / term.load[bin], 1.0); };
    return term.price * (part(after) * part(after) - part(before) * part(before));
  }
  double operator()(const LargestLoad& term) const {
    return 1.0 * term.weight * std::max<Size>(after - largest, 0);
  }
  double operator()(const LeastLoad& term) const {
    return before == least ? 1.0 * term.weight * (after - before) : 0;
  }
  double operator()(const LastBin& /*term*/) const { return 0; }
};

}  // namespace

std::vector<double> added_costs(const Setup& setup, const Views& bins, int item,
                                std::span<const char> holds_items) {
  const Resource& first = setup.model.resources[0];
  std::vector<Size> load(holds_items.size());
  for (int i = 0; i < bins.size(); ++i) {
    if (bins[i].assigned() && bins[i].val() >= 0)
      load[bins[i].val()] += first.size_in(i, bins[i].val());
  }
  const auto [least, largest] = std::ranges::minmax(load);
  std::vector<double> costs(load.size());
  for (int bin = 0; bin < length(load); ++bin) {
    const AddedCost added{item,
                          bin,
                          setup.share[item],
                          holds_items[bin] == 0,
                          load[bin],
                          load[bin] + first.size_in(item, bin),
                          least,
                          largest};
    for (const Term& term : setup.model.objective.terms) costs[bin] += std::visit(added, term);
  }
  return costs;
}

}  // namespace binflow
