// Finds the bin types of a Model that nothing but their order tells apart.

#include "lib/presolve/stock.hpp"

#include <algorithm>
#include <map>

namespace binflow {
namespace {

void describe_column(const std::vector<std::vector<Count>>& table, int type,
                     std::vector<Count>& description) {
  for (const std::vector<Count>& row : table) {
    if (!row.empty()) description.push_back(row[type]);
  }
}

void describe_prices(const Sum& sum, int type, std::vector<Count>& description) {
  for (const Term& term : sum.terms) {
    if (const auto* const use = std::get_if<UseCost>(&term))
      description.push_back(use->price[type]);
    if (const auto* const load = std::get_if<LoadCost>(&term); load && load->price.size() > 1)
      description.insert(description.end(), load->price[type].begin(), load->price[type].end());
    if (const auto* const reaching = std::get_if<BinsReaching>(&term))
      description.push_back(reaching->load[type]);
    if (const auto* const by_item = std::get_if<ItemCost>(&term))
      describe_column(by_item->price, type, description);
  }
}

}  // namespace

std::vector<int> classify_bin_types(const Model& model) {
  std::vector<std::vector<Count>> descriptions(model.types());
  for (const auto& [item, type] : model.barred) descriptions[type].push_back(item);
  std::map<std::vector<Count>, int> classes;
  std::vector<int> class_of_type;
  for (int type = 0; type < model.types(); ++type) {
    std::vector<Count>& description = descriptions[type];
    std::ranges::sort(description);
    description.push_back(-1);
    for (const auto& [size, capacity, least_load, size_by_type] : model.resources) {
      description.insert(description.end(),
                         {capacity[type], least_load.empty() ? 0 : least_load[type]});
      describe_column(size_by_type, type, description);
    }
    if (!model.least_load_in_use.empty()) description.push_back(model.least_load_in_use[type]);
    describe_prices(model.objective, type, description);
    for (const SumLimit& limit : model.limits) describe_prices(limit.sum, type, description);
    class_of_type.push_back(
        classes.try_emplace(std::move(description), length(classes)).first->second);
  }
  return class_of_type;
}

Members types_by_class(const Model& model, const std::vector<int>& class_of_type) {
  Members members;
  for (std::size_t type = 0; type < class_of_type.size(); ++type) {
    members.resize(std::max(length(members), class_of_type[type] + 1));
    members[class_of_type[type]].push_back({type, model.supply[type].value_or(max_total_demand)});
  }
  return members;
}

}  // namespace binflow
