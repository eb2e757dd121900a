#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {
namespace {

std::string counted(std::size_t count, const std::string& one, const std::string& several) {
  return std::to_string(count) + ' ' + (count == 1 ? one : several);
}

}  // namespace

void Finding::keep_apart(std::vector<int> set) {
  if (set.size() == 2)
    model.apart.emplace_back(set[0], set[1]);
  else
    apart_sets.push_back(std::move(set));
}

std::string Finding::describe_packing() const {
  if (!exists()) return "none";
  const char* const source = form == Form::global ? "a packing constraint"
                             : form == Form::sums ? "sums over the items of each bin"
                                                  : "a 0/1 matrix";
  return counted(items.size(), "item", "items") + ", " + counted(bins(), "bin", "bins") +
         ", from " + source;
}

std::string Finding::describe_rules() const {
  std::string rules;
  const auto add = [&](bool holds, const std::string& rule) {
    if (holds && exists()) rules += (rules.empty() ? "" : ", ") + rule;
  };
  const auto counts_items = [](const Resource& resource) {
    return std::ranges::count(resource.size, 1) == std::ssize(resource.size);
  };
  const std::size_t counts = std::ranges::count_if(model.resources, counts_items);
  const std::size_t weights = model.resources.size() - counts;
  const std::size_t apart = model.apart.size() + apart_sets.size();
  add(weights > 1, counted(weights, "resource", "resources"));
  add(counts > 0 && model.resources.size() > 1, "items per bin");
  add(apart > 0, counted(apart, "set of items apart", "sets of items apart"));
  add(!model.together.empty(), counted(model.together.size(), "pair together", "pairs together"));
  add(!model.colours.empty(), "at most " + counted(model.most_colours, "colour", "colours"));
  add(!model.before.empty(), counted(model.before.size(), "precedence", "precedences"));
  return rules.empty() ? "none" : rules;
}

std::string Finding::describe_goal() const {
  if (!exists() || !has_goal()) return "none";
  if (model.objective.find<LoadCost>()) return "cost by load";
  if (model.objective.find<LastBin>()) return "highest bin";
  if (model.objective.find<LargestLoad>()) return "largest load";
  return common_price(model) ? "bins used" : "cost of use";
}

std::optional<int> common_price(const Model& model) {
  const auto* const use = model.objective.find<UseCost>();
  if (!use || use->price[0] <= 0 || std::ranges::count(use->price, use->price[0]) < model.types())
    return std::nullopt;
  return static_cast<int>(use->price[0]);
}

}  // namespace binflow::flatzinc
