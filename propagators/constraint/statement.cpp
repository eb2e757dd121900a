#include "propagators/constraint/statement.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <numeric>

namespace binflow {
namespace {

using Parts = BinPacking::Parts;

void sort_and_unique(std::vector<std::vector<int>>& lists) {
  for (std::vector<int>& list : lists) {
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
  if (std::all_of(lists.begin(), lists.end(), [](const auto& list) { return list.empty(); }))
    lists.clear();
}

std::vector<int> find_leaders(const Parts& parts) {
  const int items = parts.bin.size();
  boost::disjoint_sets_with_storage<> sets(items);
  for (const std::vector<int>& together : parts.together) {
    for (const int item : together) sets.union_set(together[0], item);
  }
  std::vector<int> first_of_set(items, -1);
  std::vector<int> leader(items);
  for (int i = 0; i < items; ++i) {
    int& first = first_of_set[sets.find_set(i)];
    leader[i] = first = first < 0 ? i : first;
  }
  return leader;
}

void merge_sizes(const Parts& parts, Statement& statement) {
  for (const Parts::Resource& resource : parts.resources) {
    std::vector<int>& sizes = statement.sizes.emplace_back(resource.size.size());
    for (int i = 0; i < length(sizes); ++i) {
      int& merged = sizes[statement.leader[i]];
      if (resource.size[i] > Gecode::Int::Limits::max - merged) {
        statement.is_impossible = true;
      } else {
        merged += resource.size[i];
      }
    }
  }
}

/// Unless a price or a limit refers to the first resource, one that shows use is the better start.
void order_resources(const Parts& parts, Statement& statement) {
  std::vector<std::vector<int>>& sizes = statement.sizes;
  std::vector<char> has_size(parts.bin.size());
  for (const std::vector<int>& resource : sizes) {
    for (int i = 0; i < length(resource); ++i) has_size[i] |= resource[i] > 0 ? 1 : 0;
  }
  const auto shows_use = [&](const std::vector<int>& resource) {
    return std::equal(resource.begin(), resource.end(), has_size.begin(),
                      [](int size, char any) { return size > 0 || any == 0; });
  };
  statement.origin.resize(sizes.size());
  std::iota(statement.origin.begin(), statement.origin.end(), 0);
  const auto better = std::find_if(sizes.begin(), sizes.end(), shows_use);
  if (parts.price_by_load.empty() && !parts.largest && better != sizes.end()) {
    std::swap(statement.origin[0], statement.origin[better - sizes.begin()]);
    std::iter_swap(sizes.begin(), better);
  }
  statement.shows_use = shows_use(sizes[0]);
}

void list_further_sizes(const Parts& parts, Statement& statement) {
  Rules& rules = statement.rules;
  rules.further_resources = length(statement.sizes) - 1;
  for (int i = 0; i < parts.bin.size(); ++i) {
    for (int r = 1; r < length(statement.sizes); ++r) rules.sizes.push_back(statement.sizes[r][i]);
  }
  for (int r = 1; r < length(statement.sizes); ++r) {
    const Parts::Resource& resource = parts.resources[statement.origin[r]];
    rules.has_needs = rules.has_needs || resource.least > 0;
    for (const Gecode::IntVar& load : resource.load)
      rules.has_needs = rules.has_needs || load.min() > 0;
  }
}

void list_conflicts(const Parts& parts, Statement& statement) {
  std::vector<std::vector<int>>& conflicts = statement.rules.conflicts;
  conflicts.resize(parts.apart.empty() ? 0 : parts.bin.size());
  for (const std::vector<int>& items : parts.apart) {
    for (auto a = items.begin(); a != items.end(); ++a) {
      for (auto b = items.begin(); b != a; ++b) {
        const int first = statement.leader[*a];
        const int second = statement.leader[*b];
        statement.is_impossible = statement.is_impossible || first == second;
        conflicts[first].push_back(second);
        conflicts[second].push_back(first);
      }
    }
  }
  sort_and_unique(conflicts);
}

void list_colours(const Parts& parts, Statement& statement) {
  if (!parts.most_colours) return;
  Rules& rules = statement.rules;
  rules.most_colours = *parts.most_colours;
  rules.colours.resize(parts.colour.size());
  std::map<int, int> numbers;
  for (int i = 0; i < length(parts.colour); ++i) {
    if (parts.colour[i] < 0) continue;
    rules.colours[statement.leader[i]].push_back(
        numbers.try_emplace(parts.colour[i], length(numbers)).first->second);
  }
  if (length(numbers) <= rules.most_colours) rules.colours.clear();
  sort_and_unique(rules.colours);
  for (const std::vector<int>& colours : rules.colours)
    statement.is_impossible = statement.is_impossible || length(colours) > rules.most_colours;
}

}  // namespace

Statement::Statement(const Parts& parts) : leader(find_leaders(parts)) {
  merge_sizes(parts, *this);
  order_resources(parts, *this);
  list_further_sizes(parts, *this);
  list_conflicts(parts, *this);
  list_colours(parts, *this);
  if (!parts.price_by_load.empty()) {
    const auto total_size = std::accumulate(sizes[0].begin(), sizes[0].end(), std::int64_t{0});
    objective = LoadPrices::of_loads(parts.price_by_load, total_size);
  } else if (!parts.price_of_use.empty()) {
    objective = LoadPrices::of_use(parts.price_of_use, shows_use);
  } else if (parts.used) {
    objective = LoadPrices::of_bins_used();
  }
}

}  // namespace binflow
