#include "models/flatzinc/relaxed/bin_types.hpp"

#include <map>
#include <numeric>

#include "lib/model/load_prices.hpp"

namespace binflow::flatzinc {
namespace {

using Kind = Finding::Goal::Kind;

void simplify_prices(Finding& finding) {
  Finding::Goal& goal = finding.goal;
  const std::vector<int>& size = finding.resources[0].size;
  if (goal.kind != Kind::cost_by_load || std::count(size.begin(), size.end(), 0) > 0) return;
  const LoadPrices steps = LoadPrices::of_loads(
      goal.by_load, std::accumulate(size.begin(), size.end(), std::int64_t{0}));
  Wide constant = goal.constant + steps.offset;
  Wide all_prices = 0;
  std::vector<int> prices;
  for (int bin = 0; bin < finding.bins; ++bin) {
    const std::vector<PriceStep>& table = steps.tables[steps.table_of(bin)];
    const std::int64_t price = steps.unit * (table.back().cost - table.front().cost);
    if (table.size() > 2 || price < 0 || (all_prices += price) > max_integer) return;
    constant += Wide{steps.unit} * table.front().cost;
    prices.push_back(static_cast<int>(price));
  }
  if (std::max(constant, -constant) <= max_integer)
    goal = {Kind::cost_of_use, static_cast<int>(constant), prices};
}

/// Whether the first bin takes all that the second does, at no higher price.
bool dominates(const Finding& finding, int first, int second) {
  const auto is_wider = [&](const Finding::Resource& resource) {
    return resource.loads[first].min <= resource.loads[second].min &&
           resource.loads[first].max >= resource.loads[second].max;
  };
  if (!std::all_of(finding.resources.begin(), finding.resources.end(), is_wider)) return false;
  const auto& [kind, constant, by_bin, by_load] = finding.goal;
  if (kind == Kind::cost_of_use) return by_bin[first] <= by_bin[second];
  return kind != Kind::cost_by_load || std::equal(by_load[second].begin(), by_load[second].end(),
                                                  by_load[first].begin(), std::greater_equal<>());
}

/// A bin that only its few possible items limit may as well be as large as the largest.
void lift_idle_limits(Finding& finding) {
  for (int r = finding.goal.kind == Kind::cost_by_load ? 1 : 0; r < length(finding.resources);
       ++r) {
    Finding::Resource& resource = finding.resources[r];
    for (Finding::Load& load : resource.loads)
      load.max = load.is_limit ? load.max : resource.widest;
  }
}

/// The relaxation has no use for the items' domains, but for what they say of the fixed items.
void relate_fixed_items(Finding& finding) {
  constexpr std::size_t most_pairs = 200'000;
  std::map<std::int64_t, int> fixed_in;
  for (int item = 0; item < length(finding.items); ++item) {
    if (!finding.items[item].bins.is_fixed()) continue;
    const auto [first, is_new] = fixed_in.try_emplace(finding.items[item].bins.min, item);
    if (!is_new) finding.together.emplace_back(first->second, item);
  }
  for (const auto& [bin, fixed] : fixed_in) {
    for (int item = 0; item < length(finding.items) && finding.apart.size() < most_pairs; ++item) {
      const auto has_room = [&, fixed = fixed](const Finding::Resource& resource) {
        return resource.size[item] <= resource.widest - resource.size[fixed];
      };
      if (!finding.items[item].bins.holds(bin) &&
          std::all_of(finding.resources.begin(), finding.resources.end(), has_room))
        finding.apart.push_back({fixed, item});
    }
  }
}

}  // namespace

std::vector<int> type_bins(const Finding& finding) {
  std::map<std::vector<int>, int> types;
  std::vector<int> type_of_bin;
  for (int bin = 0; bin < finding.bins; ++bin) {
    std::vector<int> description;
    for (const Finding::Resource& resource : finding.resources)
      description.insert(description.end(), {resource.loads[bin].min, resource.loads[bin].max});
    if (finding.goal.kind == Kind::cost_of_use) description.push_back(finding.goal.by_bin[bin]);
    if (finding.goal.kind == Kind::cost_by_load)
      description.insert(description.end(), finding.goal.by_load[bin].begin(),
                         finding.goal.by_load[bin].end());
    type_of_bin.push_back(types.try_emplace(std::move(description), length(types)).first->second);
  }
  return type_of_bin;
}

Finding loosened(Finding finding) {
  simplify_prices(finding);
  lift_idle_limits(finding);
  relate_fixed_items(finding);
  const std::vector<int> type_of_bin = type_bins(finding);
  std::vector<int> counts(finding.bins);
  for (const int type : type_of_bin) ++counts[type];
  const auto most = std::max_element(counts.begin(), counts.end());
  const auto usual =
      static_cast<int>(std::find(type_of_bin.begin(), type_of_bin.end(), most - counts.begin()) -
                       type_of_bin.begin());
  for (int bin = 0; bin < finding.bins; ++bin) {
    if (2 * *most < finding.bins || !dominates(finding, usual, bin)) return finding;
  }
  const auto level = [&](auto& by_bin) { by_bin = std::vector(by_bin.size(), by_bin[usual]); };
  for (Finding::Resource& resource : finding.resources) level(resource.loads);
  if (finding.goal.kind == Kind::cost_of_use) level(finding.goal.by_bin);
  if (finding.goal.kind == Kind::cost_by_load) level(finding.goal.by_load);
  return finding;
}

}  // namespace binflow::flatzinc
