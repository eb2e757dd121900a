#include "propagators/lp/reducer.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace binflow {
Reducer::Reducer(const Catalogue& catalogue, const Settings& settings)
    : catalogue_(catalogue),
      settings_(settings),
      objective_(settings.objective),
      max_table_room_(std::clamp(tuning::reducer_cells / std::max(1, length(catalogue.groups)),
                                 tuning::reducer_least_room, tuning::reducer_most_room)) {
  const Rules& rules = *settings.rules;
  for (const int item : catalogue.first_items) {
    std::ranges::copy(rules.sizes_of(item), std::back_inserter(problem_.sizes));
    if (!rules.colours.empty()) problem_.colours.push_back(rules.colours[item]);
    if (rules.conflicts.empty()) continue;
    std::vector<int>& conflicts = problem_.conflicts.emplace_back();
    for (const int other : rules.conflicts[item]) {
      const int group = other < length(catalogue.group_of) ? catalogue.group_of[other] : -1;
      if (group >= 0 && catalogue.first_items[group] == other) conflicts.push_back(group);
    }
    std::ranges::sort(conflicts);
  }
}

SizeGroup Reducer::in_units(Size size, Count demand) const {
  if (unit_ == 1) return {size, demand};
  return {size / unit_, size < unit_ && !settings_.rules->exist() ? 0 : demand};
}

CuttingStock Reducer::envelope() const {
  CuttingStock envelope{std::min(catalogue_.max_room / unit_, max_table_room_), {}};
  for (const auto& [size, demand] : catalogue_.groups)
    envelope.groups.push_back(in_units(size, demand));
  return envelope;
}

bool Reducer::is_shut(const PackingState::Bin& bin) const {
  return bin.candidates == 0 || (settings_.limit == Limit::last_bin && bin.id > limit_);
}

std::int64_t Reducer::max_of(const PackingState::Bin& bin) const {
  if (is_shut(bin)) return 0;
  return settings_.limit == Limit::largest_load ? std::min(bin.max, limit_ - bin.packed) : bin.max;
}

void Reducer::choose_unit(const PackingState& state) {
  Size room = 0;
  for (const PackingState::Bin& bin : state.bins()) room = std::max(room, max_of(bin));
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
  for (int g = 0; g < length(groups); ++g)
    groups[g] = in_units(catalogue_.groups[g].size, groups[g].demand);
}

// Only what affects the loads and costs that the LP sees may set bins apart.
Reducer::Signature Reducer::signature_of(const PackingState::Bin& bin) const {
  Signature signature{
      max_of(bin), catalogue_.type_of[bin.id], objective_.table_of(bin.id), bin.packed, 0, bin.min};
  const PriceStep* const step = objective_.step_of(bin.id, bin.packed + bin.min);
  if (step == objective_.step_of(bin.id, bin.packed + signature.max)) {
    signature.table = -1;
    signature.base = step->cost;
    signature.cost_class = step->cost_class;
    if (problem_.fill == Fill::at_most) signature.min = 0;
  }
  if (settings_.rules->exist()) signature.rules = contents_.key_of(bin.id);
  return signature;
}

bool Reducer::sort_members(const PackingState& state, const NodeFacts& facts) {
  members_.clear();
  closed_by_cost_class_ = facts.dropped_by_cost_class;
  closed_by_cost_class_.resize(objective_.class_costs.size());
  auto hole = facts.holes.begin();
  for (int b = 0; b < length(state.bins()); ++b) {
    const PackingState::Bin& bin = state.bins()[b];
    const auto first_hole = hole;
    while (hole != facts.holes.end() && hole->bin == b) ++hole;
    if (max_of(bin) < bin.min) return false;
    if (is_shut(bin)) {
      const PriceStep* const step = objective_.step_of(bin.id, bin.packed);
      fixed_cost_ += step->cost;
      if (!closed_by_cost_class_.empty()) ++closed_by_cost_class_[step->cost_class];
      continue;
    }
    members_.push_back(
        {signature_of(bin), b, {first_hole, problem_.fill == Fill::exactly ? hole : first_hole}});
  }
  std::ranges::sort(members_, {}, [](const Member& m) { return std::tie(m.signature, m.bin); });
  return !members_.empty();
}

bool Reducer::are_alike(const PackingState& state, const Member& a, const Member& b) const {
  const PackingState::Bin& first = state.bins()[a.bin];
  const PackingState::Bin& second = state.bins()[b.bin];
  const std::int64_t shift = first.packed - second.packed;
  const auto same = [&](const LoadHole& x, const LoadHole& y) {
    return x.low == y.low + shift && x.high == y.high + shift;
  };
  return a.signature == b.signature && std::ranges::equal(a.holes, b.holes, same) &&
         (!settings_.rules->exist() || contents_.left_of(first.id) == contents_.left_of(second.id));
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
  const auto add_span = [&](std::int64_t from, std::int64_t to, std::int64_t cost, int cost_class) {
    const Size low = exact ? divide_up(from, unit_) : from / unit_;
    const Size high = to / unit_;
    if (from > to || low > high) return;
    if (loads.empty() || loads.back().cost != cost || loads.back().cost_class != cost_class ||
        loads.back().high + 1 < low) {
      loads.push_back({low, high, cost, cost_class});
    }
    loads.back().high = high;
  };
  const Signature& signature = member.signature;
  const auto add_range = [&](std::int64_t from, std::int64_t to) {
    to = std::min(to, signature.max);
    if (signature.table < 0) return add_span(from, to, signature.base, signature.cost_class);
    const PriceStep* const last = objective_.step_of(bin.id, bin.packed + to);
    for (const PriceStep* step = objective_.step_of(bin.id, bin.packed + from); from <= to;
         ++step) {
      const std::int64_t high = step == last ? to : step->high - bin.packed;
      add_span(std::exchange(from, high + 1), high, step->cost, step->cost_class);
    }
  };
  std::int64_t from = signature.min;
  for (const LoadHole& hole : member.holes) {
    add_range(from, hole.low - 1 - bin.packed);
    from = hole.high + 1 - bin.packed;
  }
  add_range(from, signature.max);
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

bool Reducer::describe_class(const PackingState& state, int k) {
  BinClass& bin_class = problem_.classes[k];
  const Member& member = members_of(k).front();
  const PackingState::Bin& bin = state.bins()[member.bin];
  const Signature& signature = member.signature;
  bin_class.key = mix(mix(mix(signature.type, signature.max), signature.base),
                      signature.rules + signature.table);
  bin_class.bins = length(members_of(k));
  list_loads(bin, member, bin_class);
  if (bin_class.loads.empty()) return false;
  const std::int64_t least = std::ranges::min(bin_class.loads, {}, &LoadSpan::cost).cost;
  for (LoadSpan& span : bin_class.loads) span.cost -= least;
  fixed_cost_ += least * bin_class.bins;
  list_admitted(state, k);
  if (!settings_.rules->exist()) return true;
  const BinContents::Left& left = contents_.left_of(bin.id);
  bin_class.rooms = left.rooms;
  bin_class.needs = problem_.fill == Fill::exactly ? left.needs : std::vector<Size>();
  bin_class.colours = left.colours;
  bin_class.spare_colours = settings_.rules->most_colours - length(left.colours);
  const auto fits = [](Size room) { return room >= 0; };
  return bin_class.spare_colours >= 0 && std::ranges::all_of(left.rooms, fits);
}

bool Reducer::has_room() const {
  for (int r = -1; r < problem_.further_resources(); ++r) {
    Wide spare = 0;
    for (const BinClass& bins : problem_.classes)
      spare += bins.bins * (r < 0 ? bins.room() : bins.rooms[r]);
    for (int g = 0; g < length(problem_.groups); ++g) {
      const auto [size, demand] = problem_.groups[g];
      spare -= demand * (r < 0 ? size : problem_.further_sizes(g)[r]);
    }
    if (spare < 0) return false;
  }
  return true;
}

/// Adds a side row for each cost class, and one for the bins in use.
void Reducer::list_side_rows(const NodeFacts& facts) {
  const auto add = [&](int first, int last, Interval bins) {
    const int gone = std::accumulate(closed_by_cost_class_.begin() + first,
                                     closed_by_cost_class_.begin() + last + 1, 0);
    problem_.side_rows.push_back(
        {first, last, std::max<Count>(bins.min - gone, 0), bins.max - gone});
  };
  const Interval any{0, catalogue_.bins};
  const int cost_classes = length(closed_by_cost_class_);
  for (int c = 0; c < cost_classes; ++c)
    add(c, c, facts.cost_classes.empty() ? any : facts.cost_classes[c]);
  add(objective_.first_class_in_use, cost_classes - 1, facts.used.value_or(any));
}

bool Reducer::reduce(const PackingState& state, const NodeFacts& facts, std::int64_t limit) {
  limit_ = limit;
  choose_unit(state);
  if (settings_.rules->exist()) contents_.read(catalogue_, *settings_.rules, facts);
  const bool has_side_rows = is_exact() && (facts.used || !facts.cost_classes.empty());
  const bool shaped =
      facts.loads_are_shaped || !objective_.rises || contents_.needs_matter() || has_side_rows;
  problem_.fill = shaped && is_exact() ? Fill::exactly : Fill::at_most;
  count_demands(state);
  fixed_cost_ = 0;
  if (!sort_members(state, facts)) return false;
  first_member_.clear();
  for (int m = 0; m < length(members_); ++m) {
    if (m == 0 || !are_alike(state, members_[m - 1], members_[m])) first_member_.push_back(m);
  }
  problem_.classes.resize(first_member_.size());
  first_member_.push_back(length(members_));
  class_of_bin_.assign(catalogue_.type_of.size(), closed);
  for (int k = 0; k < length(problem_.classes); ++k) {
    if (!describe_class(state, k)) return false;
  }
  if (settings_.has_total()) {
    problem_.cost = {std::max<std::int64_t>(0, facts.cost.at_least - fixed_cost_),
                     facts.cost.at_most - fixed_cost_};
  }
  problem_.side_rows.clear();
  if (has_side_rows) list_side_rows(facts);
  const auto is_empty = [](const SideRow& row) { return row.least > row.most; };
  return std::ranges::none_of(problem_.side_rows, is_empty) &&
         (settings_.limit == Limit::none || has_room());
}

std::vector<double> Reducer::bins_by_cost_class(const FractionalPacking& fractional) const {
  if (closed_by_cost_class_.empty() || !is_exact()) return {};
  std::vector<double> bins(closed_by_cost_class_.begin(), closed_by_cost_class_.end());
  for (const BinClass& bin_class : problem_.classes)
    bins[bin_class.loads.front().cost_class] += static_cast<double>(bin_class.bins);
  for (const auto& [k, pattern, amount] : fractional) {
    const BinClass& bin_class = problem_.classes[k];
    const LoadSpan* const span = bin_class.span_for(problem_.weight_of(pattern), problem_.fill);
    if (span == nullptr) continue;
    bins[bin_class.loads.front().cost_class] -= amount;
    bins[span->cost_class] += amount;
  }
  return bins;
}

void Reducer::restrict_loads(PackingState& state, int bin, std::span<const LoadSpan> loads,
                             std::vector<LoadHole>& holes) const {
  // On a coarse grid, a load in units stands for all that round down to it.
  const Size spread = is_exact() ? 0 : unit_ - 1;
  state.raise_min(bin, loads.front().low * unit_);
  state.lower_max(bin, loads.back().high * unit_ + spread);
  if (problem_.fill == Fill::at_most) return;
  const std::int64_t packed = state.bins()[bin].packed;
  // In a fine unit there are thousands of narrow holes, which cost far more than they save.
  const Size narrow =
      settings_.options.effort == Effort::full ? 0 : loads.back().high / tuning::reducer_most_holes;
  for (std::size_t s = 1; s < loads.size(); ++s) {
    if (loads[s].low > loads[s - 1].high + 1 + narrow) {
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
