#include "models/solver/branch_and_price/column_generation.hpp"

#include <algorithm>
#include <cmath>

#include "models/solver/branch_and_price/price_bound.hpp"

namespace binflow {
namespace {

using Outcome = NodeLp::Outcome;

constexpr double shortage_markup = 0.1;

/// The whole factor that takes duals to integers, of which no pattern collects more than 2^53. A
/// JSON reader can then hold them exactly.
double price_scale(const ItemTypes& types, const ReducedProblem& problem,
                   const std::vector<double>& duals) {
  const GroupedInstance& grouped = types.grouped();
  double densest = 0;
  double all = 0;
  for (int t = 0; t < length(duals); ++t) {
    if (duals[t] == 0) continue;
    Count copies = 0;
    for (const StockType& type : grouped.stock) {
      copies = std::max(copies,
                        copies_that_fit(types.size_of(t), type.capacity, problem.groups[t].demand));
    }
    densest = std::max(densest, duals[t] / static_cast<double>(types[t].size));
    all += duals[t] * static_cast<double>(std::max<Count>(copies, 1));
  }
  if (grouped.is_one_dimensional)
    all = std::min(all, densest * static_cast<double>(grouped.surrogate.capacity));
  return 0x1p52 / std::max({1.0, all, static_cast<double>(problem.max_cost())});
}

}  // namespace

/// `limit` is for the bins that are not fixed, here and below.
bool ColumnGeneration::load(const Subproblem& node, Count limit, const Plan& seeds) {
  const GroupedInstance& grouped = types_.grouped();
  Wide spare = Wide{limit} * grouped.surrogate.capacity;
  problem_.groups.resize(types_.count());
  for (int t = 0; t < types_.count(); ++t) {
    problem_.groups[t] = {types_[t].size, node.demand(t)};
    spare -= Wide{types_[t].size} * node.demand(t);
  }
  if (limit < 0 || (grouped.is_cutting_stock && spare < 0)) return false;
  const Count enough = std::min(limit, best_.lower() - node.fixed_cost());
  if (!grouped.has_identical_bins()) problem_.cost = {enough, limit};
  problem_.classes.clear();
  for (int k = 0; k < length(grouped.stock); ++k) {
    // The pricer sees to it that patterns fit. The sizes of an order that is not linear do not
    // tell.
    const Size room = grouped.is_one_dimensional ? grouped.stock[k].capacity[0]
                                                 : std::numeric_limits<Size>::max();
    problem_.classes.push_back({.key = static_cast<std::uint64_t>(k),
                                .bins = problem_.cost ? node.stock(k).most : enough,
                                .loads = {{0, room, problem_.cost ? grouped.stock[k].cost : 0}},
                                .admits = std::vector<std::uint8_t>(types_.count(), 1),
                                .least_bins = node.stock(k).least});
  }
  // A generous limit rules out few patterns, and makes pricing dearer.
  limits_waste_ = grouped.is_cutting_stock && 8 * spare < grouped.surrogate.capacity;
  pricer_.load(node, limits_waste_ ? std::optional(static_cast<Size>(spare)) : std::nullopt);
  const auto allows = [this](const Filling& f) { return pricer_.allows(f.pattern, f.weight); };
  master_.load(problem_, {allows, grouped.is_cutting_stock ? shortage_markup : 0});
  for (int k = 0; k < length(grouped.stock); ++k) {
    if (node.stock(k).least > 0) master_.add(k, {});
  }
  for (Use use : seeds) {
    node.trim(use.pattern);
    add(std::move(use));
  }
  return true;
}

bool ColumnGeneration::add(Use use) {
  const Size weight = problem_.weight_of(use.pattern);
  return !use.pattern.empty() && master_.add(use.bin_class, {std::move(use.pattern), weight});
}

/// Collects the columns that the master's duals call for. Returns whether those duals, as integers,
/// refute the limit.
bool ColumnGeneration::price(const Subproblem& node, Count limit, NodeLp& result, Plan& found) {
  const GroupedInstance& grouped = types_.grouped();
  const double dearest = std::max(1.0, static_cast<double>(problem_.max_cost()));
  std::vector<double> duals = master_.item_prices();
  for (int t = 0; t < length(duals); ++t) {
    const bool counts = node.demand(t) > 0 && std::isfinite(duals[t]);
    duals[t] = counts ? std::clamp(duals[t], 0.0, 1e6 * dearest) : 0;
  }
  const double scale = price_scale(types_, problem_, duals);
  PriceBound bound{.cost_weight = static_cast<std::int64_t>(scale)};
  std::vector<std::int64_t> prices(duals.size());
  for (int t = 0; t < length(prices); ++t) {
    prices[t] = static_cast<std::int64_t>(duals[t] * scale);
    bound.total_price += Wide{prices[t]} * node.demand(t);
  }
  // The tolerance costs this share of the bound, so it shrinks as the bound grows.
  const double tolerance = std::clamp(0.001 / static_cast<double>(limit + 1), 1e-14, 1e-9);
  bool is_complete = true;
  for (int k = 0; k < length(grouped.stock); ++k) {
    const auto take = [&](const Pattern& pattern) {
      const bool wanted = master_.reduced_cost(k, pattern) < -tolerance &&
                          pricer_.allows(pattern, problem_.weight_of(pattern));
      if (wanted) found.push_back({k, pattern, 0});
      return wanted;
    };
    // A pattern pays if it collects more than an empty bin's reduced cost.
    const double hurdle = (master_.reduced_cost(k, {}) + tolerance) * dearest * scale;
    const auto threshold = static_cast<std::int64_t>(hurdle > 0 ? std::min(hurdle, 0x1p54) : 0) + 1;
    const std::optional<std::int64_t> most =
        node.stock(k).most == 0 ? 0 : pricer_.price(k, prices, threshold, take, should_stop_);
    is_complete = is_complete && most;
    bound.stock.push_back({node.stock(k), grouped.stock[k].cost, most.value_or(0)});
  }
  if (!is_complete) return false;

  // With waste limited, the patterns are only those of packings within the limit.
  const Count needed =
      bound.least_cost(limits_waste_ ? limit + 1 : std::max(limit, grouped.max_cost()) + 1);
  if (needed > result.bound) {
    result.bound = needed;
    result.prices = std::move(prices);
  }
  return needed > limit || bound.refutes(limit);
}

Outcome ColumnGeneration::generate(const Subproblem& node, Count limit, NodeLp& result) {
  using Simplex = LinearProgram::Method;
  LinearProgram& lp = master_.lp();
  for (Simplex method = lp.pivots() > 0 ? Simplex::dual : Simplex::primal;;
       method = Simplex::primal) {
    const bool optimal =
        lp.solve(method, std::numeric_limits<std::int64_t>::max(), best_.stop_test());
    if (should_stop_()) return Outcome::stopped;
    if (optimal && master_.fits()) return Outcome::solved;
    Plan found;
    if (price(node, limit, result, found)) {
      result.bound = std::max(result.bound, limit + 1);
      return Outcome::refuted;
    }
    if (best_.should_stop()) return Outcome::stopped;
    if (!optimal && method == Simplex::primal) return Outcome::solved;

    if (!found.empty()) master_.thin_out();
    bool changed = !optimal;
    for (Use& use : found) {
      if (!limits_waste_) pricer_.top_up(use.pattern, use.bin_class);
      changed = add(std::move(use)) || changed;
    }
    if (changed) continue;
    if (!master_.uses_artificials() || !master_.raise_penalty()) return Outcome::solved;
  }
}

NodeLp ColumnGeneration::solve(const Subproblem& node, Count limit, const Plan& seeds,
                               const MasterBasis* basis) {
  NodeLp result;
  SolveStatistics statistics{.nodes = 1};
  const std::int64_t pivots_before = master_.lp().pivots();
  if (load(node, limit - node.fixed_cost(), seeds)) {
    if (basis != nullptr && !problem_.cost) master_.restore(*basis);
    statistics.propagation.lp_solves = 1;
    result.outcome = generate(node, limit - node.fixed_cost(), result);
    result.bound += node.fixed_cost();
    if (result.outcome == Outcome::solved) result.plan = master_.used_patterns();
  } else {
    result = {.outcome = Outcome::refuted, .bound = limit + 1};
  }
  statistics.propagation.lp_pivots = master_.lp().pivots() - pivots_before;
  statistics.backtracks = result.outcome == Outcome::refuted ? 1 : 0;
  best_.add(statistics);
  return result;
}

Plan ColumnGeneration::bound_root(Count (*limit)(const Incumbent&)) {
  const GroupedInstance& grouped = types_.grouped();
  Plan seeds;
  for (const PackedBin& bin : best_.record().packing.value_or(Packing{})) {
    seeds.push_back({static_cast<int>(bin.stock), pattern_of(bin), 0});
  }
  const Subproblem root(grouped);
  while (!best_.should_stop()) {
    NodeLp lp = solve(root, limit(best_), seeds);
    lp.prices.resize(grouped.is_cutting_stock && !lp.prices.empty() ? grouped.groups() : 0);
    best_.raise(lp.bound, std::move(lp.prices));
    if (lp.outcome == Outcome::solved) return std::move(lp.plan);
  }
  return {};
}

}  // namespace binflow
