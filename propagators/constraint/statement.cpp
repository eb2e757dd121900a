#include "propagators/constraint/statement.hpp"

#include <algorithm>
#include <numeric>

#include "lib/presolve/together.hpp"

namespace binflow {
namespace {

using Parts = BinPacking::Parts;

/// The first total that is stated becomes the objective.
Sum objective_of(const Parts& parts) {
  if (!parts.price_by_load.empty()) return {0, {LoadCost{parts.price_by_load}}};
  if (!parts.price_of_use.empty())
    return {0, {UseCost{{parts.price_of_use.begin(), parts.price_of_use.end()}, true}}};
  if (parts.used) return {0, {UseCost{std::vector<Count>(parts.bins, 1), true}}};
  if (parts.largest) return {0, {LargestLoad{}}};
  if (!parts.last) return {};
  LastBin last{std::vector<Count>(parts.bins + 1)};
  std::iota(last.value.begin(), last.value.end(), -1);
  return {0, {std::move(last)}};
}

/// Unless a price or a limit refers to the first resource, one that shows use is the better start.
void order_resources(const Model& model, bool keeps_first, Statement& statement) {
  const auto shows_use = [&](int resource) {
    for (int item = 0; item < model.items(); ++item) {
      if (model.resources[resource].size[item] == 0 && !model.is_weightless(item)) return false;
    }
    return true;
  };
  std::vector<int>& origin = statement.origin = positions_below(length(model.resources));
  const auto better = std::ranges::find_if(origin, shows_use);
  if (!keeps_first && better != origin.end()) std::iter_swap(origin.begin(), better);
  statement.shows_use = shows_use(origin[0]);
}

}  // namespace

std::optional<Gecode::IntVar> total_of(const Parts& parts) {
  const bool has_prices = !parts.price_by_load.empty() || !parts.price_of_use.empty();
  return has_prices      ? parts.cost
         : parts.used    ? parts.used
         : parts.largest ? parts.largest
                         : parts.last;
}

bool state_the_same(const Parts& a, const Parts& b) {
  const auto data = [](const Parts& parts) {
    std::vector<const void*> variables;
    std::vector<int> numbers;
    for (const Gecode::IntVar& bin : parts.bin) variables.push_back(bin.varimp());
    for (const auto& [load, size, least, most] : parts.resources) {
      for (const Gecode::IntVar& one : load) variables.push_back(one.varimp());
      numbers.insert(numbers.end(), size.begin(), size.end());
      numbers.insert(numbers.end(), {least, most});
    }
    for (const auto& total : {parts.cost, parts.used, parts.last, parts.largest})
      variables.push_back(total ? total->varimp() : nullptr);
    return std::tuple_cat(std::tuple(std::move(variables), std::move(numbers)),
                          std::tie(parts.apart, parts.together, parts.colour, parts.most_colours,
                                   parts.price_by_load, parts.price_of_use));
  };
  return data(a) == data(b);
}

Model model_of(const Parts& parts) {
  Model model{.demand = std::vector<Count>(parts.bin.size(), 1), .objective = objective_of(parts)};
  model.supply.assign(parts.bins, 1);
  for (const auto& [load, size, least, most] : parts.resources) {
    Resource& resource = model.resources.emplace_back(Resource{{size.begin(), size.end()}});
    for (int bin = 0; bin < parts.bins; ++bin) {
      resource.capacity.push_back(load.size() > 0 ? load[bin].max() : most);
      resource.least_load.push_back(load.size() > 0 ? load[bin].min() : least);
    }
  }
  for (int bin = 0; bin < parts.bins && !parts.price_by_load.empty(); ++bin) {
    Size& capacity = model.resources[0].capacity[bin];
    capacity = std::min(
        capacity, std::ssize(parts.price_by_load[parts.price_by_load.size() > 1 ? bin : 0]) - 1);
  }
  for (const std::vector<int>& items : parts.apart) {
    for (auto a = items.begin(); a != items.end(); ++a) {
      for (auto b = items.begin(); b != a; ++b) model.apart.emplace_back(*b, *a);
    }
  }
  for (const std::vector<int>& items : parts.together) {
    for (const int item : items) model.together.emplace_back(items[0], item);
  }
  for (int item = 0; item < length(parts.colour); ++item) {
    if (parts.colour[item] >= 0) model.colours.emplace_back(item, parts.colour[item]);
  }
  model.most_colours = parts.most_colours.value_or(0);
  return model;
}

Statement::Statement(const Parts& parts) {
  Model model = model_of(parts);
  leader = join_together(model);
  if (leader.empty()) leader = positions_below(model.items());
  order_resources(model, !parts.price_by_load.empty() || parts.largest, *this);
  for (const int r : origin) {
    const Resource& resource = model.resources[r];
    sizes.emplace_back(resource.size.begin(), resource.size.end());
    is_impossible = is_impossible || std::ranges::any_of(resource.size, [](Size size) {
                      return size > Gecode::Int::Limits::max;
                    });
    rules.has_needs = rules.has_needs ||
                      (r != origin[0] && std::ranges::any_of(resource.least_load,
                                                             [](Size load) { return load > 0; }));
  }
  rules.further_resources = length(sizes) - 1;
  for (int item = 0; item < model.items(); ++item) {
    for (int r = 1; r < length(sizes); ++r) rules.sizes.push_back(sizes[r][item]);
  }
  rules.conflicts = model.by_item(model.apart, true);
  rules.colours = model.colours_by_item();
  rules.most_colours = model.most_colours;
  for (const auto& [first, second] : model.apart) is_impossible = is_impossible || first == second;
  for (const std::vector<int>& colours : rules.colours)
    is_impossible = is_impossible || length(colours) > rules.most_colours;

  if (const auto* const by_load = model.objective.find<LoadCost>()) {
    objective = LoadPrices::of_loads(by_load->price,
                                     std::accumulate(sizes[0].begin(), sizes[0].end(), Size{0}));
  } else if (!parts.price_of_use.empty()) {
    objective = LoadPrices::of_use(parts.price_of_use, shows_use);
  } else if (parts.used) {
    objective = LoadPrices::of_bins_used();
  }
}

}  // namespace binflow
