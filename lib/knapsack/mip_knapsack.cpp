// The knapsack as an integer program, for a MIP solver (Guyard, section 4.1). The solver works in
// floating point, so it only proposes contents and never proves a bound.

#include "lib/knapsack/pricing_problem.hpp"

#include <cmath>

#include "lib/mip/mip_model.hpp"
#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

double share(Size size, Size room) {
  return static_cast<double>(size) / static_cast<double>(std::max<Size>(room, 1));
}

/// A switch for each conflict lets in one of its two items.
void add_conflicts(const PricingProblem& problem, MipModel& model) {
  std::vector<int> column_of(problem.groups, -1);
  for (int i = 0; i < length(problem.items) && !problem.conflicts.empty(); ++i) {
    for (const int other : problem.conflicts[problem.items[i].group]) {
      if (column_of[other] < 0) continue;
      MipModel::Column& a = model.columns[column_of[other]];
      MipModel::Column& b = model.columns[i];
      const int row = length(model.rows);
      model.rows.insert(model.rows.end(), {{.upper = 0}, {.upper = b.upper}});
      a.entries.push_back({row, 1});
      b.entries.push_back({row + 1, 1});
      model.columns.push_back({0, 1, {{row, -a.upper}, {row + 1, b.upper}}});
    }
    column_of[problem.items[i].group] = i;
  }
}

/// The model has a column for each item, which counts its copies.
MipModel knapsack_model(const PricingProblem& problem) {
  std::int64_t dearest = 1;
  for (const PricedItem& item : problem.items) dearest = std::max(dearest, item.price);
  MipModel model;
  model.rows.assign(1 + problem.rooms.size(), {0, 1});
  model.rows[0].lower = share(problem.loads[0].low, problem.capacity());
  for (int i = 0; i < length(problem.items); ++i) {
    const PricedItem& item = problem.items[i];
    MipModel::Column column{-share(item.price, dearest), static_cast<double>(item.copies)};
    if (item.size > 0) column.entries.push_back({0, share(item.size, problem.capacity())});
    for (int r = 0; r < length(problem.rooms); ++r) {
      if (const Size size = problem.sizes_of(i)[r]; size > 0)
        column.entries.push_back({1 + r, share(size, problem.rooms[r])});
    }
    model.columns.push_back(std::move(column));
  }
  add_conflicts(problem, model);
  return model;
}

}  // namespace

std::optional<Pattern> propose_contents(const MipSolver& solver, const PricingProblem& problem,
                                        std::int64_t threshold, Budget& budget) {
  if (problem.items.empty()) return std::nullopt;
  const auto values = solver.solve(knapsack_model(problem),
                                   {tuning::knapsack_mip_nodes, [&] { return budget.is_spent(); }});
  if (!values) return std::nullopt;
  Pattern pattern;
  Wide value = 0;
  Wide weight = 0;
  for (int i = 0; i < length(problem.items); ++i) {
    const PricedItem& item = problem.items[i];
    const Count copies = std::clamp<Count>(std::llround((*values)[i]), 0, item.copies);
    if (copies > 0) add_copies(pattern, item.group, copies);
    value += Wide{copies} * item.price;
    weight += Wide{copies} * item.size;
  }
  if (value <= threshold || weight > problem.capacity()) return std::nullopt;
  return pattern;
}

}  // namespace binflow
