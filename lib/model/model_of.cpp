// States an instance as a Model. What the instance does not use stays empty in the Model, because
// the techniques choose by that.

#include <map>

#include "lib/model/model.hpp"

namespace binflow {
namespace {

/// The sizes of one dimension. A bin of any capacity gets just enough to hold every piece.
Resource resource_of(const Instance& instance, std::size_t dimension) {
  Resource resource;
  Wide total = 0;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    Size least = size_in(instance, i, 0)[dimension] + instance.kerf;
    Size most = least;
    if (!instance.item_sizes.empty() && !instance.item_sizes[i].empty()) {
      std::vector<Size> row;
      for (const auto& size : instance.item_sizes[i])
        row.push_back(size[dimension] + instance.kerf);
      least = std::ranges::min(row);
      most = std::ranges::max(row);
      if (least < most) {
        resource.size_by_type.resize(instance.items.size());
        resource.size_by_type[i] = std::move(row);
      }
    }
    resource.size.push_back(least);
    total += Wide{most} * instance.items[i].demand;
  }
  for (const StockType& type : instance.stock) {
    const Size capacity = type.capacity[dimension] + instance.kerf;
    resource.capacity.push_back(instance.goal != Goal::cost && type.capacity[dimension] == max_size
                                    ? static_cast<Size>(std::min<Wide>(total, capacity))
                                    : capacity);
  }
  return resource;
}

std::vector<Term> costs_of(const Instance& instance) {
  UseCost use;
  for (const StockType& type : instance.stock)
    use.price.push_back(minimises_cost(instance) ? type.cost : 1);
  std::vector<Term> terms{std::move(use)};
  const auto is_free = [](const auto& row) { return std::ranges::count(row, 0) == length(row); };
  if (!std::ranges::all_of(instance.item_costs, is_free))
    terms.emplace_back(ItemCost{instance.item_costs});
  OmissionCost omission;
  for (const auto& value : instance.values) omission.price.push_back(value.value_or(0));
  if (!is_free(omission.price)) terms.emplace_back(std::move(omission));
  return terms;
}

std::vector<Term> terms_of(const Instance& instance) {
  if (instance.goal == Goal::largest_load) return {LargestLoad{1}};
  if (instance.goal == Goal::least_load) return {LeastLoad{-1}};
  if (instance.goal == Goal::spread) return {LargestLoad{1}, LeastLoad{-1}};
  if (instance.goal == Goal::most_bins)
    return {UseCost{std::vector<Count>(instance.stock.size(), -1)}};
  return costs_of(instance);
}

void add_rules_on_items(const Instance& instance, Model& model) {
  for (int item = 0; item < model.items() && instance.binary; ++item)
    model.apart.emplace_back(item, item);
  model.apart.insert(model.apart.end(), instance.conflicts.begin(), instance.conflicts.end());
  model.before.assign(instance.before.begin(), instance.before.end());
  model.barred.assign(instance.barred.begin(), instance.barred.end());
  for (const std::vector<std::size_t>& group : instance.together) {
    for (const std::size_t item : group) {
      if (item != group[0]) model.together.emplace_back(group[0], item);
    }
  }
  std::map<std::string_view, int> numbers;
  for (int item = 0; item < length(instance.colours); ++item) {
    if (const std::string& colour = instance.colours[item]; !colour.empty())
      model.colours.emplace_back(item, numbers.try_emplace(colour, length(numbers)).first->second);
  }
  model.most_colours =
      static_cast<int>(std::min<Count>(instance.max_colours.value_or(0), length(numbers)));
}

}  // namespace

Model model_of(const Instance& instance) {
  Model model{.objective = {.terms = terms_of(instance)}};
  for (const Item& item : instance.items) model.demand.push_back(item.demand);
  for (const StockType& type : instance.stock) model.supply.push_back(type.quantity);
  for (std::size_t d = 0; d < instance.stock.front().capacity.size(); ++d)
    model.resources.push_back(resource_of(instance, d));
  if (instance.max_items) {
    model.resources.push_back({std::vector<Size>(model.items(), 1),
                               std::vector<Size>(model.types(), *instance.max_items)});
  }
  add_rules_on_items(instance, model);
  for (int item = 0; item < model.items(); ++item) {
    if (!may_leave_out(instance, item)) continue;
    model.optional.resize(model.items());
    model.optional[item] = true;
  }
  for (int type = 0; type < length(instance.min_loads); ++type) {
    if (instance.min_loads[type] == 0) continue;
    model.least_load_in_use.resize(model.types());
    model.least_load_in_use[type] = instance.min_loads[type] + instance.kerf;
  }
  return model;
}

}  // namespace binflow
