// Reduces a node of the tree to a Problem for the LP. The node's item types are its groups, and the
// stock types are its classes.

#include "lib/solver/branch_and_price/node_solver.hpp"

#include <numeric>

namespace binflow {
namespace {

/// With no dimension, there is a first resource that nothing uses.
Size first_of(std::span<const Size> sizes) {
  return sizes.empty() ? 0 : sizes[0];
}

std::span<const Size> rest_of(std::span<const Size> sizes) {
  return sizes.subspan(sizes.empty() ? 0 : 1);
}

void list_groups(const ItemTypes& types, const Subproblem& node, Problem& problem) {
  for (int t = length(problem.groups); t < types.count(); ++t) {
    const std::span<const Size> further = rest_of(types.size_of(t));
    problem.groups.push_back({first_of(types.size_of(t))});
    problem.sizes.insert(problem.sizes.end(), further.begin(), further.end());
    if (!types.presolved().colours.empty()) types.add_colours(problem.colours.emplace_back(), t);
  }
  problem.roles.clear();
  const auto cast = [&](int type, Role role) {
    problem.roles.resize(types.count(), Role::free);
    problem.roles[type] = role;
  };
  for (const auto& [first, second] : node.conflicts()) {
    if (first == ItemTypes::new_bin) cast(second, Role::follower);
  }
  for (int t = 0; t < types.count(); ++t) {
    problem.groups[t].demand = node.demand(t);
    if (types[t].is_anchor && node.demand(t) > 0) cast(t, Role::anchor);
  }
}

/// The instance's conflicts among the types that are left.
void list_inherited_conflicts(const ItemTypes& types, const Subproblem& node,
                              std::vector<std::vector<int>>& conflicts) {
  const Presolved& presolved = types.presolved();
  for (int type = 0; type < types.count(); ++type) {
    if (node.demand(type) == 0) continue;
    if (type < presolved.groups()) {
      for (const int opponent : presolved.conflicts[type]) {
        if (node.demand(opponent) > 0) conflicts[type].push_back(opponent);
      }
      continue;
    }
    for (int other = 0; other <= type; ++other) {
      if (node.demand(other) == 0 || !types.clash(other, type)) continue;
      conflicts[type].push_back(other);
      if (other != type) conflicts[other].push_back(type);
    }
  }
}

void list_conflicts(const ItemTypes& types, const Subproblem& node, Problem& problem) {
  const bool inherits = types.presolved().has_conflicts;
  problem.conflicts.resize(inherits || !node.conflicts().empty() ? types.count() : 0);
  for (std::vector<int>& conflicts : problem.conflicts) conflicts.clear();
  if (inherits) list_inherited_conflicts(types, node, problem.conflicts);
  const auto insert = [&](int type, int opponent) {
    std::vector<int>& conflicts = problem.conflicts[type];
    const auto place = std::lower_bound(conflicts.begin(), conflicts.end(), opponent);
    if (place == conflicts.end() || *place != opponent) conflicts.insert(place, opponent);
  };
  for (const auto& [first, second] : node.conflicts()) {
    if (first == ItemTypes::new_bin || node.demand(first) == 0 || node.demand(second) == 0)
      continue;
    insert(first, second);
    insert(second, first);
  }
}

}  // namespace

std::optional<Count> reduce_node(const ItemTypes& types, const Subproblem& node, CostRange cost,
                                 Problem& problem) {
  const Presolved& presolved = types.presolved();
  Wide to_spend = cost.at_most - node.fixed_cost();
  for (int k = 0; k < length(presolved.stock); ++k)
    to_spend -= Wide{node.stock(k).least} * presolved.stock[k].cost;
  if (to_spend < 0) return std::nullopt;

  list_groups(types, node, problem);
  problem.max_waste.reset();
  if (presolved.is_cutting_stock) {
    Wide spare = to_spend * presolved.surrogate.capacity;
    for (const auto& [size, demand] : problem.groups) spare -= Wide{size} * demand;
    if (spare < 0) return std::nullopt;
    if (is_tight_cap(spare, presolved.surrogate.capacity))
      problem.max_waste = static_cast<Size>(spare);
  }
  list_conflicts(types, node, problem);

  Count settled = node.fixed_cost();
  std::int64_t divisor = 0;
  problem.classes.clear();
  for (int k = 0; k < length(presolved.stock); ++k) {
    const StockType& type = presolved.stock[k];
    const Count least = node.stock(k).least;
    const bool is_settled =
        !presolved.has_identical_bins() && (least == node.stock(k).most || type.cost > to_spend);
    if (is_settled) settled += least * type.cost;
    if (!is_settled) divisor = std::gcd(divisor, type.cost);
    const std::span<const Size> rooms = rest_of(type.capacity);
    problem.classes.push_back({.key = static_cast<std::uint64_t>(k),
                               .bins = is_settled ? least : node.stock(k).most,
                               .loads = {{0, first_of(type.capacity), is_settled ? 0 : type.cost}},
                               .admits = std::vector<std::uint8_t>(types.count(), 1),
                               .least_bins = least,
                               .rooms = {rooms.begin(), rooms.end()},
                               .spare_colours = presolved.most_colours});
    for (int t = 0; t < types.count() && !presolved.barred.empty(); ++t)
      problem.classes.back().admits[t] = types.admits(k, t) ? 1 : 0;
  }
  // The other bins cost a multiple of their costs' common divisor.
  const Count at_most =
      cost.at_most - settled - (cost.at_most - settled) % std::max<Count>(divisor, 1);
  problem.cost = {std::min(cost.at_least - settled, at_most), at_most};
  return settled;
}

}  // namespace binflow
