#include "lib/assignment/node.hpp"

#include "lib/support/bundles.hpp"

namespace binflow::assignment {
namespace {

void erase_sorted(std::vector<int>& groups, int group) {
  const auto place = std::ranges::lower_bound(groups, group);
  if (place != groups.end() && *place == group) groups.erase(place);
}

void bar_excess_colours(const FlatModel& model, BinClass& bin) {
  std::vector<int> held;
  for (const PackedItem& entry : bin.held) {
    const std::vector<int>& colours = model.groups[entry.item].colours;
    held.insert(held.end(), colours.begin(), colours.end());
  }
  sort_unique(held);
  const auto is_new = [&](int colour) { return !std::ranges::binary_search(held, colour); };
  std::erase_if(bin.admitted, [&](int group) {
    return length(held) + std::ranges::count_if(model.groups[group].colours, is_new) >
           model.most_colours;
  });
}

}  // namespace

void add_pieces(Contents& contents, std::size_t group, Count copies) {
  auto place = std::ranges::lower_bound(contents, group, {}, &PackedItem::item);
  if (place == contents.end() || place->item != group) place = contents.insert(place, {group, 0});
  place->count += copies;
}

Wide price_of(const FlatSum& sum, int kind, const Contents& contents) {
  Wide total = contents.empty() ? 0 : sum.of_use[kind];
  if (sum.of_piece.empty()) return total;
  for (const auto& [group, copies] : contents) total += Wide{copies} * sum.of_piece[kind][group];
  return total;
}

Size load_of(const FlatModel& model, int kind, const Contents& contents, int resource) {
  Wide load = 0;
  for (const auto& [group, copies] : contents)
    load += Wide{copies} * model.size(kind, static_cast<int>(group))[resource];
  return static_cast<Size>(std::min<Wide>(load, infinite_cost));
}

void BinClass::take(const FlatModel& model, int group, Count copies) {
  const std::span<const Size> size = model.size(kind, group);
  bins = least_used = 1;
  load += copies * size[0];
  occupy(room, size, copies);
  occupy(need, size, copies);
  add_pieces(held, group, copies);
  const Group& taken = model.groups[group];
  if (taken.is_solitary) erase_sorted(admitted, group);
  for (const int other : taken.conflicts) erase_sorted(admitted, other);
  if (!taken.colours.empty()) bar_excess_colours(model, *this);
}

Node::Node(const FlatModel& flat) : model(&flat) {
  for (const Group& group : flat.groups) {
    open.push_back(group.demand);
    may_omit.push_back(group.is_optional ? 1 : 0);
  }
  for (int k = 0; k < length(flat.kinds); ++k) {
    const Kind& kind = flat.kinds[k];
    BinClass bins{k, kind.bins, 0, {}, 0, kind.capacity, kind.least_load, kind.admitted};
    // One bin more than there are pieces shows that one stays empty.
    const Count copies = flat.has_precedences ? std::min(kind.bins, flat.pieces + 1) : 1;
    if (flat.has_precedences) bins.bins = 1;
    classes.insert(classes.end(), copies, bins);
    if (kind.bins > 0) least.high = largest.high = std::max(largest.high, kind.capacity[0]);
  }
  for (const FlatSum& sum : flat.sums) {
    spent.push_back(sum.constant);
    most.push_back(sum.most);
  }
}

void Node::apply(const Decision& decision) {
  const auto [about, subject, value, is_true] = decision;
  const auto split = [value = value, is_true = is_true](Range& range) {
    range = is_true ? Range{value + 1, range.high} : Range{range.low, value};
  };
  switch (about) {
    case Decision::About::place:
      if (!is_true) return bar(static_cast<int>(value), subject);
      place(static_cast<int>(value), subject);
      return;
    case Decision::About::omit:
      if (is_true) return omit(subject, 1);
      may_omit[subject] = 0;
      return;
    case Decision::About::use: {
      BinClass& bins = classes[subject];
      if (is_true) bins.least_used = value + 1;
      if (is_true) return;
      // Some bins stay empty, which is impossible if each has a need.
      bins.bins = value;
      least.high = std::ranges::max(bins.need) > 0 ? -1 : std::min<Size>(least.high, 0);
      return;
    }
    case Decision::About::count:
      most[subject + (is_true ? 1 : 0)] = is_true ? -value - 1 : value;
      return;
    case Decision::About::largest:
      return split(largest);
    case Decision::About::least:
      return split(least);
  }
}

int Node::place(int group, int bin_class, Count pieces) {
  if (classes[bin_class].bins > 1) {
    BinClass& rest = classes[bin_class];
    --rest.bins;
    rest.least_used = std::max<Count>(rest.least_used - 1, 0);
    classes.push_back(BinClass(rest));
    bin_class = length(classes) - 1;
  }
  BinClass& bin = classes[bin_class];
  for (std::size_t s = 0; s < spent.size(); ++s) {
    const FlatSum& sum = model->sums[s];
    spent[s] +=
        Wide{pieces} * sum.piece(bin.kind, group) + (bin.held.empty() ? sum.of_use[bin.kind] : 0);
  }
  bin.take(*model, group, pieces);
  open[group] -= pieces;
  const Group& placed = model->groups[group];
  for (int c = 0; c < length(classes) && model->has_precedences; ++c) {
    if (c == bin_class) continue;
    for (const int other : c < bin_class ? placed.later : placed.earlier) bar(other, c);
  }
  return bin_class;
}

void Node::omit(int group, Count pieces) {
  open[group] -= pieces;
  for (std::size_t s = 0; s < spent.size(); ++s)
    spent[s] += Wide{pieces} * model->sums[s].of_omission[group];
}

void Node::bar(int group, int bin_class) {
  erase_sorted(classes[bin_class].admitted, group);
}

void Node::fix(int bin_class, const Contents& contents, Count bins) {
  BinClass& rest = classes[bin_class];
  rest.bins -= bins;
  rest.least_used = std::max<Count>(rest.least_used - bins, 0);
  const Contents held = std::exchange(rest.held, {});
  Contents all = held;
  for (const auto& [group, copies] : contents) {
    add_pieces(all, group, copies);
    open[group] -= bins * copies;
  }
  const Size load = load_of(*model, rest.kind, all);
  for (std::size_t s = 0; s < spent.size(); ++s) {
    const FlatSum& sum = model->sums[s];
    spent[s] += bins * (price_of(sum, rest.kind, all) - price_of(sum, rest.kind, held) +
                        sum.of_load(rest.kind, load));
  }
  largest.low = std::max(largest.low, load);
  least.high = std::min(least.high, load);
  fixed.push_back({bins, std::move(all), static_cast<std::size_t>(rest.kind)});
}

bool Node::admits(int bin_class, int group) const {
  const BinClass& bins = classes[bin_class];
  return std::ranges::binary_search(bins.admitted, group) && copies(bins, group, bins.room[0]) > 0;
}

Count Node::copies(const BinClass& bins, int group, Size room) const {
  const std::span<const Size> size = model->size(bins.kind, group);
  const Count wanted =
      model->groups[group].is_solitary ? std::min<Count>(open[group], 1) : open[group];
  const Count some = copies_that_fit(size[0], room, wanted);
  return size.size() == 1 ? some : copies_that_fit(size, bins.room, some);
}

Wide Node::known(int sum) const {
  const FlatSum& of = model->sums[sum];
  const auto at_best = [](Count weight, Range range) {
    return Wide{weight} * (weight > 0 ? range.low : range.high);
  };
  const Wide total =
      spent[sum] + at_best(of.largest_weight, largest) + at_best(of.least_weight, least);
  if (of.of_reach.empty()) return total;
  std::vector<Count> used(model->kinds.size());
  for (const BinClass& bins : classes) used[bins.kind] += std::min(bins.least_used, bins.bins);
  for (const PackedBin& bins : fixed) used[bins.stock] += bins.count;
  return total + of.of_reach[model->reach(used)];
}

Wide Node::slack(int sum) const {
  const FlatSum& of = model->sums[sum];
  const Wide rest = most[sum] - known(sum);
  return of.unit == 1 ? rest : -divide_up<Wide>(-rest, of.unit) * of.unit;
}

Packing Node::packing(const Packing& additions) const {
  std::vector<Packing> by_class(classes.size());
  for (const PackedBin& added : additions) by_class[added.stock].push_back(added);
  Packing whole = fixed;
  for (std::size_t c = 0; c < classes.size(); ++c) {
    if (by_class[c].empty()) by_class[c].emplace_back();
    for (PackedBin& bin : by_class[c]) {
      for (const auto& [group, copies] : classes[c].held) add_pieces(bin.items, group, copies);
      bin.stock = classes[c].kind;
      if (!bin.items.empty()) whole.push_back(std::move(bin));
    }
  }
  return whole;
}

}  // namespace binflow::assignment
