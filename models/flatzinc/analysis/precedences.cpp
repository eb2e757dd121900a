#include <set>

#include "models/flatzinc/analysis/positions.hpp"
#include "models/flatzinc/analysis/rules.hpp"

namespace binflow::flatzinc {
namespace {

/// Follows chains of `<=` from each item through helper variables, such as a maximum.
void read_chains(const Network& network, const Assignment& assignment, Finding& finding) {
  constexpr std::size_t most_steps = 200;
  const std::vector<Position> positions = find_positions(network, assignment);
  // By variable: another, and the most by which the first exceeds it.
  using Step = std::pair<int, std::int64_t>;
  std::unordered_map<int, std::vector<Step>> steps;
  for (const Linear& linear : network.linears) {
    if (!linear.is_difference() || !linear.is_bound() || std::abs(linear.total) > max_integer)
      continue;
    const int plus = linear.terms[linear.terms[0].weight > 0 ? 0 : 1].variable;
    const int minus = linear.terms[linear.terms[0].weight > 0 ? 1 : 0].variable;
    if (assignment.item_of(plus) >= 0 && assignment.item_of(minus) >= 0) continue;
    steps[plus].emplace_back(minus, linear.total);
    if (linear.relation == Relation::equal) steps[minus].emplace_back(plus, -linear.total);
  }
  for (int item = 0; item < length(assignment.items); ++item) {
    std::vector<Step> reached{{assignment.items[item], 0}};
    std::set<int> seen{assignment.items[item]};
    for (std::size_t next = 0; next < std::min(reached.size(), most_steps); ++next) {
      const auto [variable, lead] = reached[next];
      if (const Position at = positions[variable]; at.is_shift() && at.item != item) {
        if (lead + at.offset <= 0) finding.before.emplace_back(item, at.item);
        continue;
      }
      const std::span<const Step> onward = steps[variable];
      for (const auto& [other, more] : onward.first(std::min(onward.size(), most_steps))) {
        if (seen.insert(other).second) reached.emplace_back(other, lead + more);
      }
    }
  }
}

/// For a sum that lets one item into some bins only if another is in one up to there: the two
/// items, the earlier first, and the bins.
void read_prefix(const Linear& linear, const Assignment& assignment,
                 std::map<std::pair<int, int>, std::set<int>>& bins_by_pair) {
  std::pair items(-1, -1);
  int latest = 0;
  for (const auto& [variable, weight] : linear.terms) {
    const Follower flag = assignment.follower(variable);
    int& item = weight < 0 ? items.first : items.second;
    if (!flag.exists() || flag.at_0 != 0 || flag.at_1 != 1 || (item >= 0 && item != flag.item))
      return;
    item = flag.item;
    if (weight < 0) latest = std::max(latest, flag.bin);
  }
  if (items.first < 0 || items.second < 0 || items.first == items.second) return;
  for (const auto& [variable, weight] : linear.terms) {
    const int bin = assignment.follower(variable).bin;
    if (weight > std::max<std::int64_t>(linear.total, 0) && bin >= latest)
      bins_by_pair[items].insert(bin);
  }
}

void read_prefixes(const Network& network, const Assignment& assignment, Finding& finding) {
  std::map<std::pair<int, int>, std::set<int>> bins_by_pair;
  for (const Linear& linear : network.linears) {
    if (linear.is_bound()) read_prefix(linear, assignment, bins_by_pair);
  }
  for (const auto& [items, bins] : bins_by_pair) {
    const Domain& earlier = finding.items[items.first].bins;
    const Domain& later = finding.items[items.second].bins;
    std::int64_t bin = later.min;
    while (bin < earlier.max && (!later.holds(bin) || bins.contains(static_cast<int>(bin)))) ++bin;
    if (bin >= earlier.max) finding.before.push_back(items);
  }
}

}  // namespace

void find_precedences(const Network& network, const Assignment& assignment, Finding& finding) {
  read_chains(network, assignment, finding);
  read_prefixes(network, assignment, finding);
  std::sort(finding.before.begin(), finding.before.end());
  finding.before.erase(std::unique(finding.before.begin(), finding.before.end()),
                       finding.before.end());
}

}  // namespace binflow::flatzinc
