#include "models/flatzinc/analysis/positions.hpp"

#include "models/flatzinc/analysis/prober.hpp"

namespace binflow::flatzinc {

std::vector<Position> find_positions(const Network& network, const Assignment& assignment) {
  std::vector<Position> positions(network.domains.size());
  for (int item = 0; item < length(assignment.items); ++item)
    positions[assignment.items[item]] = {item};
  for (const Linear& linear : network.linears) {
    if (!linear.is_bound() || linear.relation != Relation::equal || linear.terms.size() != 2 ||
        std::abs(linear.total) > max_integer)
      continue;
    for (int side = 0; side < 2; ++side) {
      const auto [variable, sign] = linear.terms[side];
      const Term other = linear.terms[1 - side];
      const int item = assignment.item_of(other.variable);
      if (item >= 0 && positions[variable].item < 0 && std::abs(sign) == 1 &&
          std::abs(other.weight) <= max_integer)
        positions[variable] = {item, -sign * other.weight, sign * linear.total};
    }
  }
  return positions;
}

void expand_elements(Network& network, Assignment& assignment) {
  const std::vector<Position> positions = find_positions(network, assignment);
  for (const auto& [kind, result, inputs, table] : network.functions) {
    const auto [item, scale, offset] = positions[inputs[0]];
    if (kind != Function::Kind::element || item < 0) continue;
    const Bounds picked{network.domains[result].min, network.domains[result].max};
    for (int bin = 0; bin < assignment.bins; ++bin) {
      const std::int64_t value = std::int64_t{bin} + assignment.first_value;
      const std::int64_t index = scale * value + offset;
      if (index < 1 || index >= length(inputs)) continue;
      const int entry = inputs[index];
      const Bounds any{network.domains[entry].min, network.domains[entry].max};
      if (picked.min <= any.min && any.max <= picked.max) continue;
      const int flag = network.literal(assignment.items[item], value);
      if (picked.min > any.min)
        network.add({{flag, picked.min - any.min}, {entry, -1}}, Relation::at_most, -any.min);
      if (picked.max < any.max)
        network.add({{flag, any.max - picked.max}, {entry, 1}}, Relation::at_most, any.max);
      assignment.followers.resize(network.domains.size());
      if (!network.domains[flag].is_fixed()) assignment.followers[flag] = {item, bin};
    }
  }
}

}  // namespace binflow::flatzinc
