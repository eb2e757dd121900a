#include "lib/model/model.hpp"

#include <algorithm>
#include <map>

namespace binflow {

Count Model::pieces() const {
  Count all = 0;
  for (const Count some : demand) all += some;
  return all;
}

Count Model::usable_bins() const {
  const Count most = pieces();
  Count bins = 0;
  for (const std::optional<Count>& of_type : supply)
    bins = std::min(bins + of_type.value_or(most), most);
  return bins;
}

bool Model::has_least_loads() const {
  return std::ranges::any_of(resources, [](const Resource& resource) {
    return std::ranges::any_of(resource.least_load, [](Size load) { return load > 0; });
  });
}

bool Model::is_classic() const {
  const auto is_classic_term = [](const Term& term) {
    const auto* const largest = std::get_if<LargestLoad>(&term);
    return std::holds_alternative<UseCost>(term) || std::holds_alternative<LoadCost>(term) ||
           std::holds_alternative<LastBin>(term) || (largest != nullptr && largest->weight == 1);
  };
  return optional.empty() && least_load_in_use.empty() &&
         std::ranges::all_of(resources, [](const Resource& r) { return r.size_by_type.empty(); }) &&
         std::ranges::all_of(objective.terms, is_classic_term);
}

bool Model::is_weightless(int item) const {
  return std::ranges::all_of(resources, [&](const Resource& r) { return r.size[item] == 0; });
}

Model::Lists Model::by_item(const Pairs& pairs, bool is_symmetric) const {
  Lists lists(pairs.empty() ? 0 : items());
  for (const auto& [item, value] : pairs) {
    lists[item].push_back(value);
    if (is_symmetric) lists[value].push_back(item);
  }
  for (std::vector<int>& list : lists) sort_unique(list);
  return lists;
}

Model::Lists Model::colours_by_item() const {
  std::map<int, int> numbers;
  Pairs numbered = colours;
  for (auto& [item, colour] : numbered)
    colour = numbers.try_emplace(colour, length(numbers)).first->second;
  return length(numbers) > most_colours ? by_item(numbered) : Lists{};
}

bool Model::fits(int item, int type) const {
  return std::ranges::all_of(
      resources, [&](const Resource& r) { return r.size_in(item, type) <= r.capacity[type]; });
}

bool Model::has_misfit() const {
  const Lists barred_types = by_item(barred);
  const Lists item_colours = colours_by_item();
  const auto may_enter = [&](int item, int type) {
    return fits(item, type) &&
           (barred.empty() || !std::ranges::binary_search(barred_types[item], type));
  };
  for (int item = 0; item < items(); ++item) {
    if (demand[item] == 0 || is_optional(item)) continue;
    int type = 0;
    while (type < types() && !may_enter(item, type)) ++type;
    if (type == types() || (!item_colours.empty() && length(item_colours[item]) > most_colours))
      return true;
  }
  return false;
}

}  // namespace binflow
