#include "state.hpp"

#include <utility>

namespace binflow::checker::assignment {

bool BinClass::admits(int group) const {
  return std::binary_search(admitted.begin(), admitted.end(), group);
}

void BinClass::bar(int group) {
  const auto place = std::lower_bound(admitted.begin(), admitted.end(), group);
  if (place != admitted.end() && *place == group) admitted.erase(place);
}

std::size_t BinClass::bytes() const {
  return 200 + 8 * room.size() + 4 * admitted.capacity() + 48 * colours.size();
}

State::State(const Grouping& given)
    : grouping(&given), counts(given.families, {0, max_total_demand}) {
  for (const Group& group : given.groups) {
    open.push_back(group.demand);
    may_omit.push_back(group.lot->value.has_value());
  }
  Big needed = 0;
  for (int kind = 0; kind < std::ssize(given.kinds); ++kind) {
    const Supply& supply = given.kinds[kind].supply;
    BinClass bins{kind, supply.bins, supply.capacity};
    for (int group = 0; group < std::ssize(open); ++group) {
      if (given.admits(kind, group)) bins.admitted.push_back(group);
    }
    // With one bin more than there are pieces, one stays empty, and further ones change nothing.
    const Count listed = given.problem.is_ordered
                             ? std::min(std::exchange(bins.bins, 1), given.problem.pieces + 1)
                             : 1;
    demand_that((needed += Big{listed} * bins.bytes()) <= most_bytes / 2, "the root is too large");
    classes.insert(classes.end(), listed, bins);
    if (supply.bins > 0) largest.high = std::max<Big>(largest.high, supply.capacity[0]);
  }
  least = largest;
}

State State::split(const std::string& word, Numbers& numbers) {
  State other = *this;
  const auto split_at = [&](Interval& above, Interval& rest) {
    const std::int64_t value = numbers.next("a value to split at", -max_value);
    above.at_least(value + 1);
    rest.at_most(value);
  };
  if (word == "largest") {
    split_at(other.largest, largest);
  } else if (word == "least") {
    split_at(other.least, least);
  } else if (word == "count") {
    const std::size_t family = numbers.next("a family", 0, std::ssize(counts) - 1);
    split_at(other.counts[family], counts[family]);
  } else if (word == "omit") {
    const int group = read_group(numbers);
    other.omit(group);
    may_omit[group] = false;
  } else if (word == "place") {
    const int c = read_class(numbers);
    const int group = read_group(numbers);
    other.place(c, group);
    classes[c].bar(group);
  } else {
    const int c = read_class(numbers);
    const Count most = numbers.next("a number of bins", 0, classes[c].bins - 1);
    other.classes[c].least_used = std::max(classes[c].least_used, most + 1);
    use_at_most(c, most);
  }
  return other;
}

/// The other bins of the class stay empty, and are forgotten.
void State::use_at_most(int bin_class, Count most) {
  is_void = is_void || classes[bin_class].least_used > most;
  classes[bin_class].bins = most;
  least.at_most(0);
}

void State::omit(int group) {
  is_void = is_void || !may_omit[group] || open[group] == 0;
  if (is_void) return;
  --open[group];
  spent += grouping->groups[group].lot->value.value_or(0);
}

bool State::is_forced(int bin_class, int group) const {
  const auto is_other_home = [&](const BinClass& bins) {
    return &bins != &classes[bin_class] && bins.admits(group);
  };
  return open[group] > 0 && !may_omit[group] &&
         std::none_of(classes.begin(), classes.end(), is_other_home);
}

void State::force(int bin_class, int group) {
  demand_that(is_forced(bin_class, group), "the piece has another place");
  place(bin_class, group);
}

/// A bin that was one of several becomes the last class.
void State::place(int bin_class, int group) {
  BinClass& given = classes[bin_class];
  is_void = is_void || given.bins == 0 || !given.admits(group) ||
            copies(given, group, given.room[0]) == 0;
  if (is_void) return;
  if (given.bins > 1) {
    --given.bins;
    given.least_used = std::max<Count>(given.least_used - 1, 0);
    bin_class = static_cast<int>(classes.size());
    classes.push_back(BinClass(given));
  }
  BinClass& bin = classes[bin_class];
  const std::vector<Size>& size = grouping->size(bin.kind, group);
  for (std::size_t d = 0; d < size.size(); ++d) bin.room[d] -= size[d];
  bin.load += size[0];
  bin.bins = bin.least_used = 1;
  bin.is_held = true;
  --open[group];
  spent += grouping->cost(bin.kind, group);

  const Group& placed = grouping->groups[group];
  if (placed.is_solitary) bin.bar(group);
  for (const int rival : placed.rivals) bin.bar(rival);
  for (int c = 0; c < std::ssize(classes); ++c) {
    if (c == bin_class) continue;
    for (const int other : c < bin_class ? placed.later : placed.earlier) classes[c].bar(other);
  }
  if (placed.colours.empty()) return;
  bin.colours.insert(placed.colours.begin(), placed.colours.end());
  std::erase_if(bin.admitted, [&](int other) {
    Count colours = std::ssize(bin.colours);
    for (const int colour : grouping->groups[other].colours)
      colours += bin.colours.contains(colour) ? 0 : 1;
    return colours > grouping->problem.most_colours;
  });
}

Count State::copies(const BinClass& bins, int group, Big most_load) const {
  const std::vector<Size>& size = grouping->size(bins.kind, group);
  if (open[group] == 0 || size[0] > most_load || !fits(size, bins.room)) return 0;
  if (open[group] == 1 || grouping->groups[group].is_solitary) return 1;
  const Count some = copies_in(bins.room, size, open[group]);
  return Big{some} * size[0] <= most_load ? some : static_cast<Count>(most_load / size[0]);
}

int State::read_class(Numbers& numbers) const {
  return static_cast<int>(numbers.next("a class", 0, std::ssize(classes) - 1));
}

int State::read_group(Numbers& numbers) const {
  return static_cast<int>(numbers.next("a group", 0, std::ssize(open) - 1));
}

std::size_t State::bytes() const {
  std::size_t total = 600 + 9 * open.size() + 32 * counts.size();
  for (const BinClass& bins : classes) total += bins.bytes();
  return total;
}

}  // namespace binflow::checker::assignment
