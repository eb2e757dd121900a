#include "models/branch_and_price/column_generation.hpp"

#include <algorithm>
#include <cmath>

namespace binflow {
namespace {

using Outcome = NodeLp::Outcome;

constexpr double shortage_markup = 0.1;

/// The factor that takes duals to integers, of which no pattern collects more than 2^53. A JSON
/// reader can then hold them exactly.
double price_scale(const ReducedProblem& problem, const std::vector<double>& duals) {
  const Size capacity = problem.classes[0].room();
  double densest = 0;
  double all = 0;
  for (int t = 0; t < length(duals); ++t) {
    const auto [size, demand] = problem.groups[t];
    if (demand == 0) continue;
    densest = std::max(densest, duals[t] / static_cast<double>(size));
    all += duals[t] * static_cast<double>(std::min(demand, capacity / size));
  }
  return 0x1p52 / std::max(1.0, std::min(all, densest * static_cast<double>(capacity)));
}

}  // namespace

bool ColumnGeneration::load(const Subproblem& node, Count limit, const Plan& seeds) {
  const Size capacity = types_.problem().capacity;
  Wide spare = Wide{limit - node.fixed_bins()} * capacity;
  problem_.groups.resize(types_.count());
  for (int t = 0; t < types_.count(); ++t) {
    problem_.groups[t] = {types_[t].size, node.demand(t)};
    spare -= Wide{types_[t].size} * node.demand(t);
  }
  if (spare < 0) return false;
  problem_.classes.assign(1, {.bins = std::min(limit, best_.lower()) - node.fixed_bins(),
                              .loads = {{0, capacity}},
                              .admits = std::vector<std::uint8_t>(types_.count(), 1)});
  // A generous limit rules out few patterns, and makes pricing dearer.
  limits_waste_ = 8 * spare < capacity;
  pricer_.load(node, limits_waste_ ? static_cast<Size>(spare) : capacity);
  const auto allows = [this](const Filling& f) { return pricer_.allows(f.pattern, f.weight); };
  master_.load(problem_, {allows, shortage_markup});
  for (const Use& use : seeds) {
    Pattern pattern = use.pattern;
    node.trim(pattern);
    add(std::move(pattern));
  }
  return true;
}

bool ColumnGeneration::add(Pattern pattern) {
  const Size weight = problem_.weight_of(pattern);
  return !pattern.empty() && master_.add(0, {std::move(pattern), weight});
}

/// Items of price 0 add nothing now, but a fuller pattern is of use for longer.
void ColumnGeneration::top_up(Pattern& pattern) const {
  const std::vector<SizeGroup>& groups = types_.problem().groups;
  Size room = types_.problem().capacity - problem_.weight_of(pattern);
  const auto too_large = [&](const SizeGroup& group) { return group.size > room; };
  const auto first = std::partition_point(groups.begin(), groups.end(), too_large) - groups.begin();
  for (int g = static_cast<int>(first); g < length(groups) && room >= groups.back().size; ++g) {
    const auto [size, demand] = problem_.groups[g];
    const Count copies = size > room ? 0 : std::min(room / size, demand - copies_in(pattern, g));
    if (copies <= 0) continue;
    add_copies(pattern, g, copies);
    if (pricer_.allows(pattern, types_.problem().capacity)) {
      room -= copies * size;
    } else {
      add_copies(pattern, g, -copies);
    }
  }
}

/// Collects the columns that these duals lead to and the master wants. Returns whether their
/// integer prices prove that `bins` bins are too few.
bool ColumnGeneration::price(const std::vector<double>& duals, Count bins, NodeLp& result,
                             Plan& found) {
  const double scale = price_scale(problem_, duals);
  std::vector<std::int64_t> prices(duals.size());
  Wide total = 0;
  for (int t = 0; t < length(prices); ++t) {
    if (problem_.groups[t].demand == 0) continue;
    prices[t] = static_cast<std::int64_t>(duals[t] * scale);
    total += Wide{prices[t]} * problem_.groups[t].demand;
  }
  // The tolerance costs this share of the bound, so it shrinks as the bins grow many.
  const double tolerance = std::clamp(0.001 / static_cast<double>(bins + 1), 1e-14, 1e-9);
  const auto threshold = static_cast<std::int64_t>(scale * (1 + tolerance)) + 1;
  const auto take = [&](const Pattern& pattern) {
    const bool wanted = master_.reduced_cost(0, pattern) < -tolerance &&
                        pricer_.allows(pattern, problem_.weight_of(pattern));
    if (wanted) found.push_back({0, pattern, 0});
    return wanted;
  };
  const std::optional<std::int64_t> most =
      pricer_.price(prices, threshold, take, best_.stop_test());
  if (!most) return false;

  // With waste limited, the patterns are only those of packings into `bins` or fewer.
  const Wide ceiling = limits_waste_ ? bins + 1 : max_total_demand;
  const auto needed = static_cast<Count>(std::min(divide_up<Wide>(total, *most), ceiling));
  if (needed > result.bound) {
    result.bound = needed;
    result.prices = std::move(prices);
  }
  return needed > bins;
}

Outcome ColumnGeneration::generate(Count bins, NodeLp& result) {
  using Simplex = LinearProgram::Method;
  LinearProgram& lp = master_.lp();
  for (Simplex method = lp.pivots() > 0 ? Simplex::dual : Simplex::primal;;
       method = Simplex::primal) {
    const bool optimal =
        lp.solve(method, std::numeric_limits<std::int64_t>::max(), best_.stop_test());
    if (best_.should_stop()) return Outcome::stopped;
    if (optimal && master_.fits()) return Outcome::solved;
    std::vector<double> duals = master_.item_prices();
    for (double& dual : duals) dual = std::isfinite(dual) ? std::clamp(dual, 0.0, 1e6) : 0;
    Plan found;
    if (price(duals, bins, result, found)) return Outcome::refuted;
    if (best_.should_stop()) return Outcome::stopped;
    if (!optimal && method == Simplex::primal) return Outcome::solved;

    if (!found.empty()) master_.thin_out();
    bool changed = !optimal;
    for (Use& use : found) {
      if (!limits_waste_) top_up(use.pattern);
      changed = add(std::move(use.pattern)) || changed;
    }
    if (!changed && !(master_.uses_artificials() && master_.raise_penalty()))
      return Outcome::solved;
  }
}

NodeLp ColumnGeneration::solve(const Subproblem& node, Count limit, const Plan& seeds,
                               const MasterBasis* basis) {
  NodeLp result;
  SolveStatistics statistics{.nodes = 1};
  const std::int64_t pivots_before = master_.lp().pivots();
  if (load(node, limit, seeds)) {
    if (basis != nullptr) master_.restore(*basis);
    statistics.propagation.lp_solves = 1;
    result.outcome = generate(limit - node.fixed_bins(), result);
    result.bound += node.fixed_bins();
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
  Plan seeds;
  for (const PackedBin& bin : best_.record().packing) seeds.push_back({0, pattern_of(bin), 0});
  const Subproblem root(types_.problem());
  while (!best_.should_stop()) {
    NodeLp lp = solve(root, limit(best_), seeds);
    lp.prices.resize(std::min(lp.prices.size(), types_.problem().groups.size()));
    best_.raise(lp.bound, std::move(lp.prices));
    if (lp.outcome == Outcome::solved) return std::move(lp.plan);
  }
  return {};
}

}  // namespace binflow
