#include "lib/model/load_prices.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

constexpr std::int64_t far = std::int64_t{1} << 61;

std::int64_t clamped(Wide value) {
  return static_cast<std::int64_t>(std::max<Wide>(-far, std::min<Wide>(value, far)));
}

/// The most frequent change of price from one load to the next, unless it is too steep to take out.
std::int64_t usual_slope(const std::vector<const std::vector<int>*>& tables) {
  constexpr Wide steepest = Wide{1} << 30;
  std::map<std::int64_t, std::int64_t> counts{{0, 1}};
  Wide longest = 0;
  for (const std::vector<int>* table : tables) {
    longest = std::max<Wide>(longest, table->size());
    for (std::size_t load = 1; load < table->size(); ++load)
      ++counts[std::int64_t{(*table)[load]} - (*table)[load - 1]];
  }
  const auto rarer = [](const auto& a, const auto& b) { return a.second < b.second; };
  const auto [slope, count] = *std::ranges::max_element(counts, rarer);
  return count > counts[0] && std::abs(slope) * longest < steepest ? slope : 0;
}

void number_cost_classes(LoadPrices& objective) {
  std::set<std::pair<bool, std::int64_t>> cost_classes;
  for (const std::vector<PriceStep>& table : objective.tables) {
    for (const PriceStep& step : table) cost_classes.emplace(step.high > 0, step.cost);
    if (cost_classes.size() > tuning::cost_classes) return;
  }
  for (const auto& [is_in_use, cost] : cost_classes) {
    objective.class_costs.push_back(cost);
    if (!is_in_use) ++objective.first_class_in_use;
  }
  for (std::vector<PriceStep>& table : objective.tables) {
    for (PriceStep& step : table) {
      step.cost_class = static_cast<int>(
          std::distance(cost_classes.begin(), cost_classes.find({step.high > 0, step.cost})));
    }
  }
}

void reduce_to_lowest_terms(LoadPrices& objective) {
  std::int64_t divisor = 0;
  for (const std::vector<PriceStep>& table : objective.tables) {
    for (const PriceStep& step : table) divisor = std::gcd(divisor, step.cost);
  }
  objective.unit = std::max<std::int64_t>(divisor, 1);
  const auto cheaper = [](const PriceStep& a, const PriceStep& b) { return a.cost < b.cost; };
  for (std::vector<PriceStep>& table : objective.tables) {
    for (PriceStep& step : table) step.cost /= objective.unit;
    objective.rises = objective.rises && std::ranges::is_sorted(table, cheaper);
  }
}

/// Gives each bin the number of its prices, and returns the different ones.
template <class Prices>
std::vector<const Prices*> number_tables(const std::vector<Prices>& by_bin, LoadPrices& objective) {
  const auto less = [](const Prices* a, const Prices* b) { return *a < *b; };
  std::map<const Prices*, int, decltype(less)> known;
  std::vector<const Prices*> different;
  for (const Prices& prices : by_bin) {
    const auto [entry, is_new] = known.try_emplace(&prices, length(different));
    if (is_new) different.push_back(&prices);
    objective.table_of_bin.push_back(entry->second);
  }
  if (different.size() == 1) objective.table_of_bin.clear();
  return different;
}

}  // namespace

LoadPrices LoadPrices::of_bins_used() {
  return {Kind::bins_used, {{{0, 0}, {INT64_MAX, 1}}}};
}

LoadPrices LoadPrices::of_loads(const std::vector<std::vector<int>>& tables,
                                std::int64_t total_size) {
  LoadPrices objective{Kind::priced, {}};
  const std::vector<const std::vector<int>*> different = number_tables(tables, objective);
  const std::int64_t slope = objective.slope = usual_slope(different);
  objective.offset = Wide{slope} * total_size;
  for (const std::vector<int>* prices : different) {
    std::vector<PriceStep>& steps = objective.tables.emplace_back();
    for (int load = 0; load < length(*prices); ++load) {
      const std::int64_t cost = (*prices)[load] - slope * load;
      if (load <= 1 || steps.back().cost != cost) steps.push_back({load, cost});
      steps.back().high = load;
    }
  }
  reduce_to_lowest_terms(objective);
  number_cost_classes(objective);
  return objective;
}

LoadPrices LoadPrices::of_use(const std::vector<int>& prices, bool shows_use) {
  LoadPrices objective{Kind::priced, {}};
  for (const int* price : number_tables(prices, objective))
    objective.tables.push_back({{0, shows_use ? 0 : std::min(*price, 0)}, {INT64_MAX, *price}});
  reduce_to_lowest_terms(objective);
  if (shows_use) number_cost_classes(objective);
  return objective;
}

const PriceStep* LoadPrices::step_of(int bin, std::int64_t load) const {
  const std::vector<PriceStep>& table = tables[table_of(bin)];
  return &*std::partition_point(table.begin(), table.end() - 1,
                                [&](const PriceStep& step) { return step.high < load; });
}

std::int64_t LoadPrices::costs_from(std::int64_t total) const {
  return clamped(divide_up<Wide>(total - offset, unit));
}

std::int64_t LoadPrices::costs_up_to(std::int64_t total) const {
  return clamped(-divide_up<Wide>(offset - total, unit));
}

long long LoadPrices::total_of(std::int64_t costs) const {
  return clamped(offset + Wide{unit} * costs);
}

}  // namespace binflow
