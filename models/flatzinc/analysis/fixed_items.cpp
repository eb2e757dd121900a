#include "models/flatzinc/analysis/fixed_items.hpp"

#include <numeric>

#include "lib/support/numbers.hpp"

namespace binflow::flatzinc {
namespace {

using Kind = Finding::Goal::Kind;

/// By bin and then by resource, the room that it lacks.
std::vector<std::vector<int>> find_shortfalls(const Finding& finding) {
  std::vector shortfalls(finding.bins, std::vector<int>(finding.resources.size()));
  for (int r = 0; r < length(finding.resources); ++r) {
    const Finding::Resource& resource = finding.resources[r];
    for (int bin = 0; bin < finding.bins; ++bin) {
      const Finding::Load& load = resource.loads[bin];
      if (r > 0 || finding.goal.kind != Kind::largest_load) {
        shortfalls[bin][r] = load.is_limit ? resource.widest - load.max : 0;
      } else if (finding.goal.by_bin[bin] <= max_integer - load.max) {
        shortfalls[bin][r] = finding.goal.by_bin[bin];
      }
    }
  }
  return shortfalls;
}

/// Gives a bin the goal of the `usual` one. Returns false, and changes nothing, if that would claim
/// too much for it with its fixed item.
bool share_goal(Finding& finding, int bin, int usual, int more_load, bool is_in_use) {
  auto& [kind, constant, by_bin, by_load] = finding.goal;
  if (kind == Kind::cost_by_load) {
    if (length(by_load[bin]) + more_load != length(by_load[usual]) ||
        !std::equal(by_load[bin].begin() + finding.resources[0].loads[bin].min, by_load[bin].end(),
                    by_load[usual].begin() + finding.resources[0].loads[bin].min + more_load))
      return false;
    by_load[bin] = by_load[usual];
  }
  if (is_in_use) return true;
  if (kind == Kind::last_bin) {
    const Finding::Resource& first = finding.resources[0];
    return std::int64_t{bin} * first.widest <
           std::accumulate(first.size.begin(), first.size.end(), std::int64_t{0});
  }
  if (kind != Kind::cost_of_use) return true;
  std::int64_t all_prices = std::abs(constant) + 2 * std::int64_t{by_bin[usual]};
  for (const int price : by_bin) all_prices += std::abs(price);
  if (by_bin[bin] != 0 || by_bin[usual] <= 0 || all_prices > max_integer) return false;
  by_bin[bin] = by_bin[usual];
  constant -= by_bin[usual];
  return true;
}

int add_item(Finding& finding, int bin) {
  finding.items.push_back({std::nullopt, {}, {bin, bin}});
  for (Finding::Resource& resource : finding.resources) resource.size.push_back(0);
  if (!finding.colour.empty()) finding.colour.push_back(-1);
  return length(finding.items) - 1;
}

}  // namespace

void restore_fixed_items(Finding& finding) {
  constexpr int most_bins = 200;
  const std::vector<std::vector<int>> shortfalls = find_shortfalls(finding);
  const std::vector<int> none(finding.resources.size());
  const auto short_bins = finding.bins - std::count(shortfalls.begin(), shortfalls.end(), none);
  if (short_bins > std::min(finding.bins / 2, most_bins)) return;
  const auto usual =
      static_cast<int>(std::find(shortfalls.begin(), shortfalls.end(), none) - shortfalls.begin());
  std::vector<int> fixed_in(finding.bins, -1);
  for (int item = 0; item < length(finding.items); ++item) {
    if (const Domain& bins = finding.items[item].bins; bins.is_fixed()) fixed_in[bins.min] = item;
  }
  for (int bin = 0; bin < finding.bins; ++bin) {
    if (shortfalls[bin] == none ||
        !share_goal(finding, bin, usual, shortfalls[bin][0], fixed_in[bin] >= 0))
      continue;
    const int item = fixed_in[bin] >= 0 ? fixed_in[bin] : add_item(finding, bin);
    for (int r = 0; Finding::Resource & resource : finding.resources) {
      const int size = shortfalls[bin][r++];
      Finding::Load& load = resource.loads[bin];
      if (size == 0 || resource.size[item] > load.max) continue;
      resource.size[item] += size;
      load = {load.min + size, load.max + size, std::nullopt, load.is_limit};
      resource.widest = std::max(resource.widest, load.max);
    }
  }
}

}  // namespace binflow::flatzinc
