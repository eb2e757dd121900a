#include "propagators/lp/reducer.hpp"

#include <algorithm>

namespace binflow {
namespace {

/// Keeps the knapsack table within about 2^26 cells, and a row of it within the processor's cache.
Size max_table_room(const Catalogue& catalogue) {
  const Size rows = std::max(1, length(catalogue.groups));
  return std::clamp((Size{1} << 26) / rows, Size{1} << 10, Size{1} << 17);
}

}  // namespace

Reducer::Reducer(const Catalogue& catalogue, const Objective& objective)
    : catalogue_(catalogue), objective_(objective), max_table_room_(max_table_room(catalogue)) {}

SizeGroup Reducer::in_units(Size size, Count demand) const {
  if (unit_ == 1) return {size, demand};
  return {size / unit_, size < unit_ ? 0 : demand};
}

CuttingStock Reducer::envelope() const {
  CuttingStock envelope{std::min(catalogue_.max_room / unit_, max_table_room_), {}};
  for (const auto& [size, demand] : catalogue_.groups) {
    envelope.groups.push_back(in_units(size, demand));
  }
  return envelope;
}

void Reducer::choose_unit(const PackingState& state) {
  Size room = 0;
  for (const PackingState::Bin& bin : state.bins()) room = std::max(room, bin.max);
  unit_ = catalogue_.common_divisor;
  while (room / unit_ > max_table_room_) unit_ *= 2;
}

void Reducer::count_demands(const PackingState& state) {
  std::vector<SizeGroup>& groups = problem_.groups;
  groups.assign(catalogue_.groups.size(), {});
  first_item_.assign(groups.size(), -1);
  next_item_.resize(state.items().size());
  for (int i = 0; i < length(state.items()); ++i) {
    if (state.items()[i].choices == 0) continue;
    const int group = catalogue_.group_of[state.items()[i].id];
    ++groups[group].demand;
    next_item_[i] = std::exchange(first_item_[group], i);
  }
  for (int g = 0; g < length(groups); ++g) {
    groups[g] = in_units(catalogue_.groups[g].size, groups[g].demand);
  }
}

void Reducer::sort_members(const PackingState& state, const NodeFacts& facts) {
  members_.clear();
  auto hole = facts.holes.begin();
  for (int b = 0; b < length(state.bins()); ++b) {
    const PackingState::Bin& bin = state.bins()[b];
    const auto first_hole = hole;
    while (hole != facts.holes.end() && hole->bin == b) ++hole;
    if (bin.candidates == 0) {
      fixed_cost_ += objective_.cost_of(bin.packed);
      continue;
    }
    // Only what affects the loads and costs that the LP sees may set bins apart.
    const bool exact = problem_.fill == Fill::exactly;
    const bool priced = objective_.kind == Objective::Kind::priced_loads;
    const std::int64_t base = priced ? bin.packed : objective_.cost_of(bin.packed + bin.min);
    members_.push_back({{bin.max, catalogue_.type_of[bin.id], base, exact || priced ? bin.min : 0},
                        b,
                        {first_hole, exact ? hole : first_hole}});
  }
  std::sort(members_.begin(), members_.end(), [](const Member& a, const Member& b) {
    return std::tie(a.signature, a.bin) < std::tie(b.signature, b.bin);
  });
}

bool Reducer::are_alike(const PackingState& state, const Member& a, const Member& b) {
  const std::int64_t shift = state.bins()[a.bin].packed - state.bins()[b.bin].packed;
  const auto same = [&](const LoadHole& x, const LoadHole& y) {
    return x.low == y.low + shift && x.high == y.high + shift;
  };
  return a.signature == b.signature &&
         std::equal(a.holes.begin(), a.holes.end(), b.holes.begin(), b.holes.end(), same);
}

std::span<const Reducer::Member> Reducer::members_of(int bin_class) const {
  return {members_.begin() + first_member_[bin_class],
          members_.begin() + first_member_[bin_class + 1]};
}

void Reducer::list_loads(const PackingState::Bin& bin, const Member& member,
                         BinClass& bin_class) const {
  std::vector<LoadSpan>& loads = bin_class.loads;
  loads.clear();
  const bool exact = problem_.fill == Fill::exactly;
  const auto add_span = [&](std::int64_t from, std::int64_t to, std::int64_t cost) {
    const Size low = exact ? divide_up(from, unit_) : from / unit_;
    const Size high = to / unit_;
    if (from > to || low > high) return;
    if (loads.empty() || loads.back().cost != cost || loads.back().high + 1 < low) {
      loads.push_back({low, high, cost});
    }
    loads.back().high = high;
  };
  const auto add_range = [&](std::int64_t from, std::int64_t to) {
    if (objective_.kind == Objective::Kind::priced_loads) {
      for (std::int64_t v = from; v <= to; ++v) add_span(v, v, objective_.cost_of(bin.packed + v));
      return;
    }
    if (from == 0 && bin.min == 0) add_span(0, 0, objective_.cost_of(bin.packed));
    add_span(from == 0 && bin.min == 0 ? 1 : from, to, objective_.cost_of(1));
  };
  std::int64_t from = std::get<3>(member.signature);
  for (const LoadHole& hole : member.holes) {
    add_range(from, hole.low - 1 - bin.packed);
    from = hole.high + 1 - bin.packed;
  }
  add_range(from, bin.max);
}

void Reducer::list_admitted(const PackingState& state, int bin_class) {
  candidates_.assign(state.candidates(0).size(), 0);
  for (const Member& member : members_of(bin_class)) {
    const std::span<const PackingState::Word> bits = state.candidates(member.bin);
    for (std::size_t w = 0; w < bits.size(); ++w) candidates_[w] |= bits[w];
    class_of_bin_[state.bins()[member.bin].id] = bin_class;
  }
  std::vector<std::uint8_t>& admits = problem_.classes[bin_class].admits;
  admits.assign(problem_.groups.size(), 0);
  const std::span<const PackingState::Item> items = state.items();
  for (int i = PackingState::next_in(candidates_, 0); i < length(items);) {
    admits[catalogue_.group_of[items[i].id]] = 1;
    i = PackingState::next_in(candidates_,
                              catalogue_.sizes_are_distinct ? items[i].next_smaller : i + 1);
  }
}

bool Reducer::reduce(const PackingState& state, const NodeFacts& facts) {
  choose_unit(state);
  const bool shaped = facts.loads_are_shaped || objective_.kind == Objective::Kind::priced_loads;
  problem_.fill = shaped && unit_ == catalogue_.common_divisor ? Fill::exactly : Fill::at_most;
  count_demands(state);
  fixed_cost_ = 0;
  sort_members(state, facts);
  first_member_.clear();
  for (int m = 0; m < length(members_); ++m) {
    if (m == 0 || !are_alike(state, members_[m - 1], members_[m])) first_member_.push_back(m);
  }
  problem_.classes.resize(first_member_.size());
  first_member_.push_back(length(members_));
  class_of_bin_.assign(catalogue_.type_of.size(), closed);

  for (int k = 0; k < length(problem_.classes); ++k) {
    BinClass& bin_class = problem_.classes[k];
    const Member& member = members_of(k).front();
    const auto [max, type, base, min] = member.signature;
    bin_class.key = mix(mix(type, max), base);
    bin_class.bins = length(members_of(k));
    list_loads(state.bins()[member.bin], member, bin_class);
    if (bin_class.loads.empty()) return false;
    std::int64_t least = bin_class.loads.front().cost;
    for (const LoadSpan& span : bin_class.loads) least = std::min(least, span.cost);
    for (LoadSpan& span : bin_class.loads) span.cost -= least;
    fixed_cost_ += least * bin_class.bins;
    list_admitted(state, k);
  }
  if (objective_.kind != Objective::Kind::none) {
    problem_.cost = {std::max<std::int64_t>(0, facts.cost.at_least - fixed_cost_),
                     facts.cost.at_most - fixed_cost_};
  }
  return true;
}

void Reducer::restrict_loads(PackingState& state, int bin, std::span<const LoadSpan> loads,
                             std::vector<LoadHole>& holes) const {
  // On a coarse grid, a load in units stands for all that round down to it.
  const Size spread = unit_ == catalogue_.common_divisor ? 0 : unit_ - 1;
  state.raise_min(bin, loads.front().low * unit_);
  state.lower_max(bin, loads.back().high * unit_ + spread);
  if (problem_.fill == Fill::at_most) return;
  const std::int64_t packed = state.bins()[bin].packed;
  for (std::size_t s = 1; s < loads.size(); ++s) {
    if (loads[s].low > loads[s - 1].high + 1) {
      holes.push_back(
          {bin, packed + loads[s - 1].high * unit_ + 1, packed + loads[s].low * unit_ - 1});
    }
  }
}

void Reducer::apply(Certificate& certificate, PackingState& state, std::vector<LoadHole>& holes,
                    Budget& budget) {
  std::vector<PackingState::Pair> to_place;
  const auto for_items = [&](const std::vector<int>& groups, auto action) {
    for (const int group : groups) {
      for (int item = first_item_[group]; item >= 0; item = next_item_[item]) action(item);
    }
  };
  for (int k = 0; k < length(problem_.classes); ++k) {
    const ClassDeductions& deduced = filter_.deduce(certificate, k, budget);
    if (deduced.loads.empty()) return state.fail();
    for (const Member& member : members_of(k)) {
      restrict_loads(state, member.bin, deduced.loads, holes);
      for_items(deduced.barred, [&](int item) { state.forbid(item, member.bin); });
      for_items(deduced.required, [&](int item) { to_place.push_back({item, member.bin}); });
    }
  }
  // Placing comes last, since it shifts the loads that the deductions speak of.
  for (const auto& [item, bin] : to_place) state.place(item, bin);
}

}  // namespace binflow
