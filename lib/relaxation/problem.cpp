#include "lib/relaxation/problem.hpp"

#include "lib/support/bundles.hpp"

namespace binflow {
namespace {

Wide load_of(const Problem& problem, const Pattern& pattern, int resource) {
  Wide load = 0;
  for (const auto& [group, copies] : pattern)
    load += Wide{problem.further_sizes(group)[resource]} * copies;
  return load;
}

bool keeps_resources(const Problem& problem, const BinClass& bin_class, const Pattern& pattern) {
  for (int r = 0; r < length(bin_class.rooms); ++r) {
    const Wide load = load_of(problem, pattern, r);
    if (load > bin_class.rooms[r] || (!bin_class.needs.empty() && load < bin_class.needs[r]))
      return false;
  }
  return true;
}

bool keeps_conflicts(const Problem& problem, const Pattern& pattern) {
  for (auto a = pattern.begin(); a != pattern.end() && !problem.conflicts.empty(); ++a) {
    if (problem.conflicts[a->group].empty()) continue;
    for (auto b = a->copies > 1 ? a : a + 1; b != pattern.end(); ++b) {
      if (problem.in_conflict(a->group, b->group)) return false;
    }
  }
  return true;
}

bool keeps_colours(const Problem& problem, const BinClass& bin_class, const Pattern& pattern) {
  if (problem.colours.empty()) return true;
  boost::container::small_vector<int, 8> added;
  for (const PatternEntry& entry : pattern) {
    for (const int colour : problem.colours[entry.group]) {
      if (bin_class.holds_colour(colour) || std::ranges::count(added, colour) > 0) continue;
      if (length(added) == bin_class.spare_colours) return false;
      added.push_back(colour);
    }
  }
  return true;
}

bool keeps_roles(const Problem& problem, const Pattern& pattern) {
  if (problem.roles.empty()) return true;
  Count anchors = 0;
  bool has_follower = false;
  for (const auto& [group, copies] : pattern) {
    if (problem.roles[group] == Role::anchor) anchors += copies;
    has_follower = has_follower || problem.roles[group] == Role::follower;
  }
  return anchors == 1 || (anchors == 0 && !has_follower);
}

}  // namespace

const LoadSpan* BinClass::span_for(Size weight, Fill fill) const {
  const auto span = std::ranges::lower_bound(loads, weight, {}, &LoadSpan::high);
  if (span == loads.end() || (fill == Fill::exactly && span->low > weight)) return nullptr;
  if (fill == Fill::exactly) return &*span;
  return &*std::ranges::min_element(span, loads.end(), {}, &LoadSpan::cost);
}

Size Problem::max_room() const {
  Size room = 0;
  for (const BinClass& bin_class : classes) room = std::max(room, bin_class.room());
  return room;
}

std::int64_t Problem::max_cost() const {
  std::int64_t most = 0;
  for (const BinClass& bin_class : classes) {
    for (const LoadSpan& span : bin_class.loads) most = std::max(most, span.cost);
  }
  return most;
}

std::vector<Count> Problem::most_copies() const {
  const Size room = max_room();
  std::vector<Size> rooms(further_resources());
  for (const BinClass& bin_class : classes) {
    for (int r = 0; r < length(rooms); ++r) rooms[r] = std::max(rooms[r], bin_class.rooms[r]);
  }
  std::vector<Count> most(groups.size());
  for (int g = 0; g < length(groups); ++g) {
    most[g] = copies_that_fit(groups[g].size, room, groups[g].demand);
    if (!rooms.empty()) most[g] = copies_that_fit(further_sizes(g), rooms, most[g]);
    if (most[g] > 1 && in_conflict(g, g)) most[g] = 1;
  }
  return most;
}

bool Problem::allows(const BinClass& bin_class, const Pattern& pattern) const {
  if (!has_rules()) return true;
  if (max_waste && bin_class.room() - weight_of(pattern) > *max_waste) return false;
  return keeps_resources(*this, bin_class, pattern) && keeps_conflicts(*this, pattern) &&
         keeps_colours(*this, bin_class, pattern) && keeps_roles(*this, pattern);
}

Count Problem::spare_copies(const BinClass& bin_class, const Pattern& pattern, int group,
                            Size room) const {
  const auto [size, demand] = groups[group];
  if (size > room || demand == 0 || bin_class.admits[group] == 0) return 0;
  const Count held = copies_in(pattern, group);
  Count copies = copies_that_fit(size, room, demand - held);
  if (!has_rules()) return copies;
  for (int r = 0; r < length(bin_class.rooms) && copies > 0; ++r) {
    const auto left = static_cast<Size>(bin_class.rooms[r] - load_of(*this, pattern, r));
    copies = copies_that_fit(further_sizes(group)[r], left, copies);
  }
  const auto clashes = [&](const PatternEntry& entry) { return in_conflict(group, entry.group); };
  if (copies == 0 || std::ranges::any_of(pattern, clashes)) return 0;
  if (in_conflict(group, group)) copies = 1;
  if (colours.empty() && roles.empty()) return copies;
  Pattern grown = pattern;
  add_copies(grown, group, copies);
  return keeps_colours(*this, bin_class, grown) && keeps_roles(*this, grown) ? copies : 0;
}

Problem root_problem(const CuttingStock& problem, Count bins) {
  Problem root;
  root.groups = problem.groups;
  root.classes.push_back({.bins = bins,
                          .loads = {{0, problem.capacity}},
                          .admits = std::vector<std::uint8_t>(problem.groups.size(), 1)});
  return root;
}

Problem capped_problem(const CuttingStock& problem, Count bins) {
  Problem capped = root_problem(problem, bins);
  capped.classes[0].loads[0].cost = 1;
  capped.cost = {bins, bins};
  capped.max_waste = static_cast<Size>(std::min<Wide>(spare_room(problem, bins), problem.capacity));
  return capped;
}

}  // namespace binflow
