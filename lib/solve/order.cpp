// Solves an order that is not plain, one material after the other.

#include <algorithm>
#include <stdexcept>

#include "lib/model/parts.hpp"
#include "lib/solve/steps.hpp"
#include "lib/solver/search/proof_log.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

void require_costs_in_range(const Instance& order, const std::vector<Part>& parts) {
  Wide most = 0;
  for (const Part& part : parts) {
    std::int64_t dearest = 0;
    for (const StockType& type : part.instance.stock) dearest = std::max(dearest, type.cost);
    for (const Item& item : part.instance.items) most += Wide{dearest} * item.demand;
  }
  if (order.stock.size() > 1 && !is_extended(order) && most > max_total_demand)
    throw std::invalid_argument(
        "a bin of the dearest stock for each piece would cost more than 10^15");
}

/// `done` has the sums over the parts before.
Solution solve_part(const Instance& order, const Part& part, const Solution& done, bool is_last,
                    Steps& steps) {
  const Instance& plain = part.instance;
  const auto is_wanted = [](const Item& item) { return item.demand > 0; };
  if (std::ranges::none_of(plain.items, is_wanted))
    return {.status = Status::optimal, .prices = std::vector<std::int64_t>(plain.items.size())};
  if (plain.stock.empty())
    return {.status = Status::optimal,
            .objective = objective_of(plain, {}),
            .lower_bound = objective_of(plain, {})};
  const auto whole = [&done, is_last, unit = part.cost_unit(order)](std::optional<Count> objective,
                                                                    Count bound) {
    return Progress{
        objective && is_last ? std::optional(done.objective + unit * *objective) : std::nullopt,
        done.lower_bound + unit * bound};
  };
  steps.restate = [whole](const Progress& now) { return whole(now.objective, now.lower_bound); };
  // With no packing in half of the time, the stock may well be short.
  const auto is_limited = [](const StockType& type) { return type.quantity.has_value(); };
  const bool may_be_short = order.partial && std::ranges::any_of(plain.stock, is_limited);
  Solution solution = steps.solve(plain, may_be_short ? 0.5 : 1);
  const bool is_packed = has_packing(solution);
  const Progress reached =
      is_packed ? whole(solution.objective, solution.lower_bound) : whole({}, 0);
  steps.restate = [reached](const Progress& /*now*/) { return reached; };
  if (!is_packed && may_be_short)
    return pack_the_most(plain, solution.status == Status::infeasible, order.keeps_leftover, steps);
  if (is_packed && order.keeps_leftover) {
    const bool is_longest = lengthen_leftover(plain, plain.stock.size(), solution.packing, steps);
    solution.objective = objective_of(plain, solution.packing);
    solution.status = is_longest && solution.objective == solution.lower_bound ? Status::optimal
                                                                               : Status::feasible;
    if (!is_longest && solution.note.empty()) solution.note = unproved_leftover;
  }
  return solution;
}

void add_part(const Instance& order, const Part& part, const Solution& solution, Solution& whole) {
  whole.objective += part.cost_unit(order) * solution.objective;
  whole.lower_bound += part.cost_unit(order) * solution.lower_bound;
  whole.status = std::max(whole.status, solution.status);
  if (solution.status == Status::infeasible) whole = {.status = Status::infeasible};
  if (whole.note.empty() && !solution.note.empty())
    whole.note =
        (order.materials.empty() ? "" : "material '" + part.instance.name + "': ") + solution.note;
  if (solution.prices.empty()) whole.prices.clear();
  for (std::size_t i = 0; i < part.items.size() && !whole.prices.empty(); ++i)
    whole.prices[part.items[i]] = solution.prices[i];
}

}  // namespace

Solution solve_order(const Instance& order, const SolveOptions& options, Steps& steps) {
  const std::vector<Part> parts = parts_of(order);
  if (auto cause = find_misfit(order, parts))
    return {.status = Status::infeasible, .note = std::move(*cause)};
  require_costs_in_range(order, parts);
  // Small parts go first, and leave the time that they do not need to the large ones.
  const auto turns =
      ranked_by(parts.size(), [&](std::size_t p) { return -length(parts[p].items); });
  Solution whole{.status = Status::optimal};
  if (order.stock.size() == 1 && !is_extended(order)) whole.prices.resize(order.items.size());
  std::vector<Packing> packings(parts.size());
  for (std::size_t t = 0; t < turns.size() && whole.status != Status::infeasible; ++t) {
    steps.allot(1.0 / static_cast<double>(turns.size() - t));
    if (options.proof != nullptr) write_proof_part(*options.proof, turns[t]);
    Solution solution = solve_part(order, parts[turns[t]], whole, t + 1 == turns.size(), steps);
    add_part(order, parts[turns[t]], solution, whole);
    packings[turns[t]] = std::move(solution.packing);
  }
  whole.statistics = steps.statistics();
  if (parts.size() > 1 || order.partial || order.keeps_leftover) whole.statistics.model.reset();
  if (!has_packing(whole)) {
    whole.objective = 0;
    whole.prices.clear();
    return whole;
  }
  for (std::size_t p = 0; p < parts.size(); ++p) parts[p].lift(packings[p], whole.packing);
  if (const auto fault = find_fault(order, whole.packing))
    throw std::logic_error("the packing found is wrong: " + *fault);
  if (whole.objective != minimised_objective(order, whole.packing))
    throw std::logic_error("the costs of the materials do not add up");
  return whole;
}

}  // namespace binflow
