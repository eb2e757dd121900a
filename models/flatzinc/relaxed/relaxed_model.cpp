// The relaxed model is the finding's Model, loosened so that it is quicker to solve. Every solution
// of the FlatZinc is still a packing of it at no higher objective, so its bounds hold.
//
// Most of the loosening makes bins alike. A model that breaks symmetry leaves its bins slightly
// different, for example with a least load for the first, and that would hide that they are equal.

#include "models/flatzinc/relaxed/relaxed_solver.hpp"

#include <map>

#include "lib/presolve/stock.hpp"

namespace binflow::flatzinc {
namespace {

/// A bin that is limited only by the few items that may enter it may as well be as large as the
/// largest. That is not so where its loads have prices, since its table would be too short.
void lift_idle_limits(const Finding& finding, Model& model) {
  for (int r = model.objective.find<LoadCost>() ? 1 : 0; r < length(model.resources); ++r) {
    std::vector<Size>& capacity = model.resources[r].capacity;
    const Size widest = std::ranges::max(capacity);
    for (int bin = 0; bin < model.types(); ++bin) {
      if (!finding.loads[r][bin].is_limit) capacity[bin] = widest;
    }
  }
}

/// The items' domains would tell the bins apart, so the relaxation leaves them out. It keeps what
/// they say about fixed items: those in one bin are together, and an item that may not enter that
/// bin is apart from them.
void relate_fixed_items(const Finding& finding, Model& model) {
  std::map<std::int64_t, int> fixed_in;
  for (int item = 0; item < model.items(); ++item) {
    if (!finding.items[item].bins.is_fixed()) continue;
    const auto [first, is_new] = fixed_in.try_emplace(finding.items[item].bins.min, item);
    if (!is_new) model.together.emplace_back(first->second, item);
  }
  std::vector<Size> widest;
  for (const Resource& resource : model.resources)
    widest.push_back(std::ranges::max(resource.capacity));
  for (const auto& [bin, fixed] : fixed_in) {
    for (int item = 0; item < model.items(); ++item) {
      if (model.apart.size() >= tuning::flatzinc::most_fixed_item_pairs) return;
      const auto has_room = [item, fixed = fixed](const Resource& resource, Size room) {
        return resource.size[item] + resource.size[fixed] <= room;
      };
      if (!finding.items[item].bins.holds(bin) &&
          std::ranges::equal(model.resources, widest, has_room))
        model.apart.emplace_back(fixed, item);
    }
  }
}

/// Whether the first bin takes all that the second does, at no higher price.
bool dominates(const Model& model, int first, int second) {
  for (const auto& [size, capacity, least_load] : model.resources) {
    if (least_load[first] > least_load[second] || capacity[first] < capacity[second]) return false;
  }
  if (const auto* const use = model.objective.find<UseCost>())
    return use->price[first] <= use->price[second];
  const auto* const by_load = model.objective.find<LoadCost>();
  return !by_load || std::equal(by_load->price[second].begin(), by_load->price[second].end(),
                                by_load->price[first].begin(), std::greater_equal<>());
}

/// If at least half of the bins are alike and dominate the rest, the rest become like them.
void level_bins(Model& model) {
  const std::vector<int> class_of_bin = classify_bin_types(model);
  std::vector<int> counts(model.types());
  for (const int bin_class : class_of_bin) ++counts[bin_class];
  const auto commonest =
      std::ranges::max_element(class_of_bin, {}, [&](int c) { return counts[c]; });
  const auto usual = static_cast<int>(commonest - class_of_bin.begin());
  for (int bin = 0; bin < model.types(); ++bin) {
    if (2 * counts[*commonest] < model.types() || !dominates(model, usual, bin)) return;
  }
  const auto level = [&](auto& by_bin) { by_bin = std::vector(by_bin.size(), by_bin[usual]); };
  for (Resource& resource : model.resources) {
    level(resource.capacity);
    level(resource.least_load);
  }
  if (auto* const use = goal_of<UseCost>(model)) level(use->price);
  if (auto* const by_load = goal_of<LoadCost>(model)) by_load->price = {by_load->price[usual]};
}

}  // namespace

Model relaxed_model(const Finding& finding) {
  Model model = finding.model;

  lift_idle_limits(finding, model);
  relate_fixed_items(finding, model);
  level_bins(model);
  return model;
}

}  // namespace binflow::flatzinc
