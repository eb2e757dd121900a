#include <set>

#include "models/flatzinc/analysis/rules.hpp"

namespace binflow::flatzinc {
namespace {

using Pairs = std::set<std::pair<int, int>>;

/// An item's variable plus a constant.
struct Position {
  int item = -1;
  std::int64_t offset = 0;
};

/// Whether it compares the difference of its two terms with a constant.
bool is_difference(const Linear& linear) {
  return linear.control == no_variable && linear.terms.size() == 2 &&
         std::abs(linear.terms[0].weight) == 1 && linear.terms[0].weight == -linear.terms[1].weight;
}

/// By variable.
std::vector<Position> find_positions(const Network& network, const Assignment& assignment) {
  std::vector<Position> positions(network.domains.size());
  for (int item = 0; item < length(assignment.items); ++item)
    positions[assignment.items[item]] = {item, 0};
  for (const Linear& linear : network.linears) {
    if (!is_difference(linear) || linear.relation != Relation::equal ||
        std::abs(linear.total) > max_integer)
      continue;
    for (int side = 0; side < 2; ++side) {
      const auto [variable, weight] = linear.terms[side];
      const int item = assignment.item_of(linear.terms[1 - side].variable);
      if (item >= 0 && positions[variable].item < 0)
        positions[variable] = {item, linear.total * weight};
    }
  }
  return positions;
}

void read_differences(const Network& network, const std::vector<Position>& positions, Pairs& apart,
                      Finding& finding) {
  for (const Linear& linear : network.linears) {
    if (!is_difference(linear)) continue;
    const int plus = linear.terms[0].weight > 0 ? 0 : 1;
    const Position first = positions[linear.terms[plus].variable];
    const Position second = positions[linear.terms[1 - plus].variable];
    if (first.item < 0 || second.item < 0 || first.item == second.item) continue;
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
  for (const std::vector<int>& variables : network.all_different) {
    std::map<std::int64_t, std::set<int>> by_offset;
    for (const int variable : variables) {
      if (positions[variable].item >= 0)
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
