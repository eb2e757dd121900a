#include <set>

#include "models/flatzinc/analysis/positions.hpp"
#include "models/flatzinc/analysis/rules.hpp"

namespace binflow::flatzinc {
namespace {

using Pairs = std::set<std::pair<int, int>>;

/// Whether it compares the difference of its two terms with a constant.
bool is_difference(const Linear& linear) {
  return linear.control == no_variable && linear.terms.size() == 2 &&
         std::abs(linear.terms[0].weight) == 1 && linear.terms[0].weight == -linear.terms[1].weight;
}

/// Follows chains of `<=` from each item through helper variables, such as a maximum.
void read_chains(const Network& network, const Assignment& assignment,
                 const std::vector<Position>& positions, Finding& finding) {
  constexpr std::size_t most_steps = 200;
  // By variable: another, and the most by which the first exceeds it.
  using Step = std::pair<int, std::int64_t>;
  std::unordered_map<int, std::vector<Step>> steps;
  for (const Linear& linear : network.linears) {
    if (!is_difference(linear) || !linear.is_bound() || std::abs(linear.total) > max_integer)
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
  std::sort(finding.before.begin(), finding.before.end());
  finding.before.erase(std::unique(finding.before.begin(), finding.before.end()),
                       finding.before.end());
}

void read_differences(const Network& network, const std::vector<Position>& positions, Pairs& apart,
                      Finding& finding) {
  for (const Linear& linear : network.linears) {
    if (!is_difference(linear)) continue;
    const int plus = linear.terms[0].weight > 0 ? 0 : 1;
    const Position first = positions[linear.terms[plus].variable];
    const Position second = positions[linear.terms[1 - plus].variable];
    if (!first.is_shift() || !second.is_shift() || first.item == second.item) continue;
    const std::int64_t lead = linear.total - first.offset + second.offset;
    const bool is_equation = linear.relation == Relation::equal;
    if (is_equation && lead == 0) finding.together.emplace_back(first.item, second.item);
    if (linear.relation == Relation::at_most && lead <= 0)
      finding.before.emplace_back(first.item, second.item);
    if (linear.relation == Relation::at_most ? lead < 0 : (lead == 0) != is_equation)
      apart.insert(std::minmax(first.item, second.item));
  }
}

int shared_bins(const Domain& first, const Domain& second) {
  int bins = 0;
  for (std::int64_t value = first.min; value <= first.max; ++value)
    bins += first.holds(value) && second.holds(value) ? 1 : 0;
  return bins;
}

}  // namespace

void find_pair_rules(const Network& network, const Assignment& assignment,
                     const Implications& implications, Finding& finding) {
  const std::vector<Position> positions = find_positions(network, assignment);
  Pairs apart;
  read_differences(network, positions, apart, finding);
  read_chains(network, assignment, positions, finding);
  for (const std::vector<int>& variables : network.all_different) {
    std::map<std::int64_t, std::set<int>> by_offset;
    for (const int variable : variables) {
      if (positions[variable].is_shift())
        by_offset[positions[variable].offset].insert(positions[variable].item);
    }
    for (const auto& [offset, items] : by_offset) {
      if (items.size() > 1) finding.apart.emplace_back(items.begin(), items.end());
    }
  }
  const auto domain_of = [&](int item) -> const Domain& {
    return network.domains[assignment.items[item]];
  };
  Pairs partly_apart;
  for (const auto& [pair, bins] : implications.excludes) {
    const bool everywhere = bins >= shared_bins(domain_of(pair.first), domain_of(pair.second));
    (everywhere ? apart : partly_apart).insert(std::minmax(pair.first, pair.second));
  }
  for (const auto& [pair, bins] : implications.includes) {
    if (bins >= domain_of(pair.first).size()) finding.together.push_back(pair);
  }
  for (const auto& [first, second] : apart) finding.apart.push_back({first, second});
  if (!std::includes(apart.begin(), apart.end(), partly_apart.begin(), partly_apart.end()))
    finding.notes.emplace_back("some items are kept apart in only some of the bins");
}

}  // namespace binflow::flatzinc
