#include "lib/assignment/poured.hpp"

#include "lib/knapsack/subset_sums.hpp"
#include "lib/support/bundles.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {

bool PouredKnapsack::applies_to(const FlatModel& model) {
  const FlatSum& objective = model.sums[0];
  bool gains = false;
  for (int kind = 0; kind < length(model.kinds) && !gains; ++kind) {
    gains = std::ranges::any_of(model.kinds[kind].admitted, [&](int group) {
      return model.groups[group].is_optional &&
             objective.piece(kind, group) < objective.of_omission[group];
    });
  }
  return gains && std::ranges::all_of(objective.steps, &std::vector<LoadStep>::empty) &&
         2 * Wide{objective.dearest} * model.pieces <= value_range;
}

PouredKnapsack::PouredKnapsack(const FlatModel& model)
    : model_(model), cells_(tuning::poured_cells_factor * table_cells(model)) {}

Size PouredKnapsack::reachable(const Node& node, const BinClass& bins, Size room, Budget& budget) {
  if (room >= cells_) return room;
  SubsetSums sums;
  sums.reset(room);
  for (auto group = bins.admitted.rbegin(); group != bins.admitted.rend() && sums.fullest() < room;
       ++group) {
    const Size size = model_.size(bins.kind, *group)[0];
    for_each_bundle(node.copies(bins, *group, room),
                    [&](Count copies) { sums.add({}, copies * size); });
  }
  budget.spend(sums.work());
  return sums.fullest();
}

Wide PouredKnapsack::evaluate(const Node& node, const std::vector<Window>& windows,
                              Budget& budget) {
  const FlatSum& objective = model_.sums[0];
  Wide gap = node.slack(0);
  Wide room = 0;
  sizes_.assign(node.open.size(), infinite_cost);
  std::vector<Count> costs(node.open.size(), infinite_cost);
  for (std::size_t c = 0; c < node.classes.size(); ++c) {
    const BinClass& bins = node.classes[c];
    if (bins.admitted.empty()) continue;
    room +=
        Wide{bins.bins} * reachable(node, bins, std::max<Size>(windows[c].load.high, 0), budget);
    const Count price = bins.held.empty() ? objective.of_use[bins.kind] : 0;
    gap -= Wide{price} * (price < 0 ? bins.bins : windows[c].required);
    for (const int group : bins.admitted) {
      sizes_[group] = std::min(sizes_[group], model_.size(bins.kind, group)[0]);
      costs[group] = std::min(costs[group], objective.piece(bins.kind, group));
    }
  }
  Wide volume = 0;
  table_.candidates.clear();
  for (int group = 0; group < length(node.open); ++group) {
    const Count open = node.open[group];
    if (open == 0) continue;
    const bool may_omit = node.may_omit[group] != 0;
    gap -= Wide{open} * (may_omit ? objective.of_omission[group] : costs[group]);
    (may_omit ? volume : room) += Wide{may_omit ? open : -open} * sizes_[group];
    if (may_omit)
      table_.candidates.push_back(
          {group, open, &sizes_[group], -1, objective.of_omission[group] - costs[group]});
  }
  filtered_ = {};
  unit_ = 0;
  if (room < 0) return -1;
  // A knapsack that is too large for 64 bits has no limit.
  const bool is_limited = room < std::min<Wide>(volume, infinite_cost);
  const Size top = is_limited ? static_cast<Size>(room) : 0;
  std::vector<int> left_out;
  static constexpr Size nothing = 0;
  std::erase_if(table_.candidates, [&](Candidate& candidate) {
    if (!is_limited) candidate.size = &nothing;
    candidate.copies = copies_that_fit(*candidate.size, top, candidate.copies);
    if (candidate.copies == 0) left_out.push_back(candidate.group);
    return candidate.copies == 0;
  });
  table_.plan(std::array{Axis{0, 0, top}}, cells_, Range{0, top});
  if (is_limited) unit_ = table_.unit(0) > 0 ? table_.unit(0) : top + 1;
  gap += best_ = table_.force_each(memory_, forced_, budget);
  for (std::size_t k = 0; k < forced_.size(); ++k) {
    const int group = table_.candidates[k].group;
    if (best_ - forced_[k].in > gap) left_out.push_back(group);
    if (best_ - forced_[k].out > gap && node.open[group] == 1) filtered_.packed.push_back(group);
  }
  for (int c = 0; c < length(node.classes); ++c) {
    for (const int group : left_out) {
      if (std::ranges::binary_search(node.classes[c].admitted, group))
        filtered_.barred.emplace_back(group, c);
    }
  }
  return gap;
}

std::optional<Decision> PouredKnapsack::decision() const {
  if (table_.candidates.empty()) return std::nullopt;
  // The largest piece decides most about what can be packed.
  return Decision{Decision::About::omit, table_.candidates[0].group, 0, forced_[0].in < best_};
}

}  // namespace binflow::assignment
