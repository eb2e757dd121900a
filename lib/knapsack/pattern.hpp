// A pattern says how many items of each group one bin holds. Patterns are what a knapsack returns,
// and what the LP's columns are made of.

#pragma once

#include <binflow/instance.hpp>

#include <algorithm>
#include <boost/container/small_vector.hpp>

namespace binflow {

struct PatternEntry {
  int group = 0;
  Count copies = 0;
  // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in the code that the compiler generates.
  friend auto operator<=>(const PatternEntry&, const PatternEntry&) = default;
};

/// The contents of one bin: entries by increasing group, each with at least one copy.
using Pattern = boost::container::small_vector<PatternEntry, 6>;

[[nodiscard]] inline Count copies_in(const Pattern& pattern, int group) {
  for (const PatternEntry& entry : pattern) {
    if (entry.group == group) return entry.copies;
  }
  return 0;
}

/// Adds copies of a group, or with a negative number takes away some that are there.
inline void add_copies(Pattern& pattern, int group, Count copies) {
  auto entry = std::find_if(pattern.begin(), pattern.end(),
                            [&](const PatternEntry& other) { return other.group >= group; });
  if (entry == pattern.end() || entry->group != group) entry = pattern.insert(entry, {group, 0});
  entry->copies += copies;
  if (entry->copies == 0) pattern.erase(entry);
}

}  // namespace binflow
