#include "models/flatzinc/analysis/goal.hpp"

namespace binflow::flatzinc {
namespace {

using Kind = Finding::Goal::Kind;

/// The objective is at least `sign` times a variable, plus `offset`.
struct Floor {
  int sign = 1;
  Wide offset = 0;
};
using Floors = std::unordered_map<int, Floor>;

/// Follows constraints on two variables down from the objective, the nearest first.
Floors find_floors(const GoalSearch& search) {
  Floors floors{{search.objective.variable, {static_cast<int>(search.objective.weight)}}};
  std::vector<int> queue{search.objective.variable};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int variable = queue[next];
    const Floor floor = floors[variable];
    for (const int position : search.prober.constraints_on(variable)) {
      if (position >= length(search.network.linears)) continue;
      const Linear& linear = search.network.linears[position];
      if (!linear.is_bound() || linear.terms.size() != 2) continue;
      const Term other = linear.terms[linear.terms[0].variable == variable ? 1 : 0];
      const std::int64_t weight = linear.weight_of(variable) * floor.sign;
      if (std::abs(weight) != std::abs(other.weight) ||
          (weight > 0 && linear.relation != Relation::equal))
        continue;
      // The constraint, or for an equation its negative, is: other - signed variable <= total.
      const int turn = weight < 0 ? 1 : -1;
      const Floor below{
          turn * other.weight > 0 ? 1 : -1,
          floor.offset + divide_up<Wide>(-turn * Wide{linear.total}, std::abs(weight))};
      if (floors.try_emplace(other.variable, below).second) queue.push_back(other.variable);
    }
  }
  return floors;
}

/// The most that the objective is known to exceed each of these variables by. Nothing if it need
/// not reach one that is open.
std::optional<Wide> common_offset(const GoalSearch& search, const Floors& floors,
                                  const std::vector<int>& variables) {
  std::optional<Wide> offset;
  Wide of_fixed = max_integer;
  (void)search.prober.probe(std::span<const Assumption>());
  for (const int variable : variables) {
    const auto floor = floors.find(variable);
    if (floor != floors.end() && floor->second.sign > 0) {
      offset = std::min(offset.value_or(floor->second.offset), floor->second.offset);
      continue;
    }
    // MiniZinc leaves out what the objective's domain says already.
    of_fixed =
        std::min(of_fixed, search.least(search.objective) - search.prober.root(variable).max);
  }
  if (!offset || of_fixed < *offset || *offset < -max_integer || *offset > max_integer)
    return std::nullopt;
  return offset;
}

/// Nothing unless the values rise, and are all within Gecode's integers.
std::optional<FoundGoal> last_bin_goal(const std::vector<Wide>& values) {
  if (!std::is_sorted(values.begin(), values.end()) || values.front() == values.back() ||
      values.front() < -max_integer || values.back() > max_integer) {
    return std::nullopt;
  }
  return FoundGoal{{Kind::last_bin, 0, {values.begin(), values.end()}}};
}

}  // namespace

std::optional<FoundGoal> find_maximum(const GoalSearch& search) {
  const Floors floors = find_floors(search);
  for (int m = 0; m < length(search.measures); ++m) {
    const auto offset = common_offset(search, floors, search.measures[m].loads);
    if (!offset) continue;
    FoundGoal found{{Kind::largest_load, static_cast<int>(*offset)}, m};
    for (const int load : search.measures[m].loads) {
      const auto floor = floors.find(load);
      const Wide more =
          floor != floors.end() && floor->second.sign > 0 ? floor->second.offset - *offset : 0;
      found.goal.by_bin.push_back(more > max_integer ? 0 : static_cast<int>(more));
    }
    return found;
  }
  const auto offset = common_offset(search, floors, search.assignment.items);
  if (!offset) return std::nullopt;
  std::vector<Wide> values(search.assignment.bins);
  for (int bin = 0; bin < length(values); ++bin)
    values[bin] = *offset + search.assignment.first_value + bin;
  return last_bin_goal(values);
}

std::optional<FoundGoal> find_rising_use(const GoalSearch& search) {
  const Floors floors = find_floors(search);
  std::vector<Wide> values;
  for (const std::vector<Assumption>& used : search.when_used) {
    if (!search.prober.probe(used)) {
      values.push_back(values.empty() ? -max_integer : values.back());
      continue;
    }
    values.push_back(search.least(search.objective));
    for (const int variable : search.prober.changed()) {
      if (const auto floor = floors.find(variable); floor != floors.end())
        values.back() = std::max(
            values.back(), search.least({variable, floor->second.sign}) + floor->second.offset);
    }
  }
  return last_bin_goal(values);
}

}  // namespace binflow::flatzinc
