// Finds the goals that are a maximum: the largest load and the highest bin. Constraints such as
// `load[j] <= makespan` link two variables. Following such links down from the objective gives all
// variables that it must reach. If these include every load, or every item's bin, that is the goal.

#include "models/flatzinc/analysis/stages.hpp"

namespace binflow::flatzinc {
namespace {

/// The objective is at least `sign` times a variable, plus `offset`.
struct Floor {
  int sign = 1;
  Wide offset = 0;
};
using Floors = std::unordered_map<int, Floor>;

/// Follows constraints on two variables down from the objective, the nearest first.
Floors find_floors(const Analysis& analysis) {
  Floors floors{{analysis.objective.variable, {static_cast<int>(analysis.objective.weight)}}};
  std::vector<int> queue{analysis.objective.variable};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const int variable = queue[next];
    const Floor floor = floors[variable];
    for (const Linear* const link : analysis.prober.bounds_on(variable)) {
      const Linear& linear = *link;
      if (linear.terms.size() != 2) continue;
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

/// Returns the most by which the objective is known to exceed every one of these variables. Returns
/// nothing if there is an open variable among them that the objective need not reach.
std::optional<Wide> common_offset(const Analysis& analysis, const Floors& floors,
                                  const std::vector<int>& variables) {
  std::optional<Wide> offset;
  Wide of_fixed = max_integer;
  (void)analysis.prober.probe(std::span<const Assumption>());
  for (const int variable : variables) {
    const auto floor = floors.find(variable);
    if (floor != floors.end() && floor->second.sign > 0) {
      offset = std::min(offset.value_or(floor->second.offset), floor->second.offset);
      continue;
    }
    // MiniZinc leaves out what the objective's domain says already.
    of_fixed =
        std::min(of_fixed, analysis.least(analysis.objective) - analysis.prober.root(variable).max);
  }
  if (!offset || of_fixed < *offset || *offset < -max_integer || *offset > max_integer)
    return std::nullopt;
  return offset;
}

/// Makes a goal of the objective's least value for each highest bin. Returns nothing unless the
/// values rise, and are all within Gecode's integers.
std::optional<FoundGoal> last_bin_goal(const std::vector<Wide>& values) {
  if (!std::ranges::is_sorted(values) || values.front() == values.back() ||
      values.front() < -max_integer || values.back() > max_integer) {
    return std::nullopt;
  }
  LastBin last{{static_cast<Count>(values.front())}};
  last.value.insert(last.value.end(), values.begin(), values.end());
  return FoundGoal{std::move(last)};
}

}  // namespace

std::optional<FoundGoal> find_maximum(const Analysis& analysis) {
  const Floors floors = find_floors(analysis);
  for (int m = 0; m < length(analysis.measures); ++m) {
    const auto offset = common_offset(analysis, floors, analysis.measures[m].loads);
    if (!offset) continue;
    FoundGoal found{LargestLoad{}, static_cast<Count>(*offset), m};
    for (const int load : analysis.measures[m].loads) {
      const auto floor = floors.find(load);
      const Wide more =
          floor != floors.end() && floor->second.sign > 0 ? floor->second.offset - *offset : 0;
      found.hidden_load.push_back(more > max_integer ? 0 : static_cast<Size>(more));
    }
    return found;
  }
  const auto offset = common_offset(analysis, floors, analysis.assignment.items);
  if (!offset) return std::nullopt;
  std::vector<Wide> values(analysis.assignment.bins);
  for (int bin = 0; bin < length(values); ++bin)
    values[bin] = *offset + analysis.assignment.first_value + bin;
  return last_bin_goal(values);
}

std::optional<FoundGoal> find_rising_use(const Analysis& analysis) {
  const Floors floors = find_floors(analysis);
  std::vector<Wide> values;
  for (const std::vector<Assumption>& used : analysis.implications.when_used) {
    if (!analysis.prober.probe(used)) {
      values.push_back(values.empty() ? -max_integer : values.back());
      continue;
    }
    values.push_back(analysis.least(analysis.objective));
    for (const int variable : analysis.prober.changed()) {
      if (const auto floor = floors.find(variable); floor != floors.end())
        values.back() = std::max(
            values.back(), analysis.least({variable, floor->second.sign}) + floor->second.offset);
    }
  }
  return last_bin_goal(values);
}

}  // namespace binflow::flatzinc
