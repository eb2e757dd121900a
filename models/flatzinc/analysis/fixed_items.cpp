// Puts back the items that MiniZinc has taken out. An item that is fixed to a bin, as in `bin[1] =
// 1`, drops out of the model's sums. All that is left of it is a bin with less room. That bin would
// be unlike the others, and a packing of unlike bins is much harder to solve.

#include "models/flatzinc/analysis/stages.hpp"

#include <numeric>

namespace binflow::flatzinc {
namespace {

/// Returns, by bin and then by resource, the room that the bin lacks.
std::vector<std::vector<Size>> find_shortfalls(const Finding& finding,
                                               const std::vector<Size>& hidden_load) {
  std::vector shortfalls(finding.bins(), std::vector<Size>(finding.loads.size()));
  for (int r = 0; r < length(finding.loads); ++r) {
    const std::vector<Size>& capacity = finding.model.resources[r].capacity;
    const Size widest = std::ranges::max(capacity);
    for (int bin = 0; bin < finding.bins(); ++bin) {
      if (r > 0 || hidden_load.empty()) {
        shortfalls[bin][r] = finding.loads[r][bin].is_limit ? widest - capacity[bin] : 0;
      } else if (hidden_load[bin] + capacity[bin] <= max_integer) {
        shortfalls[bin][r] = hidden_load[bin];
      }
    }
  }
  return shortfalls;
}

/// Gives a bin the prices of the `usual` one. Returns false, and changes nothing, if the goal would
/// then claim too much for the bin with its fixed item.
bool share_goal(Model& model, int bin, int usual, Size more_load, bool is_in_use) {
  const auto& [size, capacity, least_load, size_by_type] = model.resources[0];
  if (auto* const by_load = model.objective.find<LoadCost>()) {
    std::vector<int>& own = by_load->price[bin];
    const std::vector<int>& shared = by_load->price[usual];
    if (length(own) + more_load != length(shared) ||
        !std::equal(own.begin() + least_load[bin], own.end(),
                    shared.begin() + least_load[bin] + more_load))
      return false;
    own = shared;
  }
  if (is_in_use) return true;
  // A new item must not move the highest bin, so the other items must reach this far anyway.
  if (model.objective.find<LastBin>())
    return bin * std::ranges::max(capacity) < std::reduce(size.begin(), size.end());
  auto* const use = model.objective.find<UseCost>();
  if (!use) return true;
  const Count price = use->price[usual];
  const Count all_prices = std::reduce(use->price.begin(), use->price.end(), 2 * price);
  if (use->price[bin] != 0 || price <= 0 ||
      std::abs(model.objective.constant) + all_prices > max_integer)
    return false;
  use->price[bin] = price;
  model.objective.constant -= price;
  return true;
}

int add_item(Finding& finding, int bin) {
  finding.items.push_back({std::nullopt, {}, {bin, bin}});
  finding.model.demand.push_back(1);
  for (Resource& resource : finding.model.resources) resource.size.push_back(0);
  return length(finding.items) - 1;
}

}  // namespace

void restore_fixed_items(Finding& finding, const std::vector<Size>& hidden_load) {
  const std::vector<std::vector<Size>> shortfalls = find_shortfalls(finding, hidden_load);
  const std::vector<Size> none(finding.loads.size());
  const auto short_bins = finding.bins() - std::ranges::count(shortfalls, none);
  if (short_bins > std::min(finding.bins() / 2, tuning::flatzinc::most_short_bins)) return;
  const auto usual = static_cast<int>(std::ranges::find(shortfalls, none) - shortfalls.begin());
  std::vector<int> fixed_in(finding.bins(), -1);
  for (int item = 0; item < length(finding.items); ++item) {
    if (const Domain& bins = finding.items[item].bins; bins.is_fixed()) fixed_in[bins.min] = item;
  }
  for (int bin = 0; bin < finding.bins(); ++bin) {
    if (shortfalls[bin] == none ||
        !share_goal(finding.model, bin, usual, shortfalls[bin][0], fixed_in[bin] >= 0))
      continue;
    const int item = fixed_in[bin] >= 0 ? fixed_in[bin] : add_item(finding, bin);
    for (int r = 0; r < length(finding.loads); ++r) {
      auto& [size, capacity, least_load, size_by_type] = finding.model.resources[r];
      if (shortfalls[bin][r] == 0 || size[item] > capacity[bin]) continue;
      for (Size* const value : {&size[item], &capacity[bin], &least_load[bin]})
        *value += shortfalls[bin][r];
      finding.loads[r][bin].variable.reset();
    }
  }
}

}  // namespace binflow::flatzinc
