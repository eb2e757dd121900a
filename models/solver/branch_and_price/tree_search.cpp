#include "models/solver/branch_and_price/tree_search.hpp"

#include <algorithm>

#include "models/solver/branch_and_price/rounding.hpp"

namespace binflow {
namespace {

/// An open node holds up to a pattern per group.
std::size_t most_open_nodes(const CuttingStock& problem) {
  return std::clamp<std::size_t>(Budget::memory / (sizeof(Use) * (problem.groups.size() + 1)), 1000,
                                 10'000);
}

}  // namespace

TreeSearch::TreeSearch(NodeSolver& lp, Subproblem root, Plan seeds, TreeSettings settings)
    : lp_(lp),
      settings_(std::move(settings)),
      chooser_(lp.types(), settings_.branching),
      root_{std::make_shared<const Parent>(Parent{std::move(root), std::move(seeds), {}})},
      open_{root_},
      most_open_(most_open_nodes(lp.types().grouped().surrogate)),
      first_upper_(lp.best().upper()) {}

void TreeSearch::restart() {
  open_.assign(1, root_);
  chooser_.change_taste();
}

Count TreeSearch::limit() const {
  return std::min(settings_.target, lp_.best().upper() - 1);
}

bool TreeSearch::is_depth_first() const {
  if (settings_.queue == NodeQueue::lifo || 2 * open_.size() > most_open_) return true;
  return settings_.queue == NodeQueue::hybrid && lp_.best().upper() == first_upper_;
}

TreeSearch::State TreeSearch::run(std::int64_t work) {
  const std::int64_t start = lp_.work();
  Incumbent& best = lp_.best();
  while (!open_.empty() && best.lower() <= limit()) {
    if (best.should_stop() || lp_.work() - start > work) return State::paused;
    if (open_.size() > most_open_) return State::gave_up;
    if (!is_depth_first()) {
      open_.push_back(std::move(open_.front()));
      open_.pop_front();
    }
    const OpenNode open = std::move(open_.back());
    open_.pop_back();
    if (!expand(open)) open_.push_back(open);
  }
  if (open_.empty() && has_undecided_leaf_ && best.lower() <= limit()) return State::gave_up;
  // The limit only ever fell, so every node was refuted for this limit or a higher one.
  if (open_.empty() && !has_undecided_leaf_) best.raise(limit() + 1);
  return State::finished;
}

/// The parent's solution, and the columns at hand in which the pair can be joined.
Plan TreeSearch::seeds_after_join(const Parent& parent, int joined) const {
  const auto [first, second] = *parent.pair;
  Plan seeds = parent.plan;
  const auto convert = [&, first = first, second = second](Use use) {
    for (const int part : {first, second}) {
      if (part == ItemTypes::new_bin) continue;
      if (copies_in(use.pattern, part) == 0) return;
      add_copies(use.pattern, part, -1);
    }
    add_copies(use.pattern, joined, 1);
    seeds.push_back(std::move(use));
  };
  for (const Use& use : parent.plan) convert(use);
  for (Use& use : lp_.columns()) convert(std::move(use));
  return seeds;
}

/// Returns false if it was interrupted.
bool TreeSearch::expand(const OpenNode& open) {
  const Parent& parent = *open.parent;
  Subproblem node = parent.node;
  Plan plan = parent.pair && open.joins
                  ? seeds_after_join(parent, node.join(*parent.pair, lp_.types()))
                  : parent.plan;
  if (parent.pair && !open.joins) node.separate(*parent.pair);
  if (parent.split) {
    const auto [stock, fewer] = *parent.split;
    const auto [least, most, splits] = node.stock(stock);
    node.restrict_stock(stock,
                        {open.joins ? fewer + 1 : least, open.joins ? most : fewer, splits + 1});
  }
  const MasterBasis* start = parent.pair && !open.joins ? &parent.basis : nullptr;
  MasterBasis basis;
  for (Count tried = max_total_demand + 1; limit() < tried;) {
    tried = limit();
    NodeLp result = lp_.solve(node, tried, plan, std::exchange(start, nullptr));
    if (result.outcome == NodeLp::Outcome::stopped) return false;
    if (result.outcome == NodeLp::Outcome::refuted) {
      if (parent.pair) chooser_.credit(*parent.pair);
      return true;
    }
    plan = std::move(result.plan);
    basis = lp_.basis();
    round_down(lp_, node, plan);
    if (settings_.heuristic && !lp_.best().should_stop()) settings_.heuristic(node, plan);
    if (lp_.best().should_stop()) return false;
  }
  branch(std::move(node), std::move(plan), std::move(basis));
  return true;
}

void TreeSearch::branch(Subproblem node, Plan plan, MasterBasis basis) {
  const GroupedInstance& grouped = lp_.types().grouped();
  // Two stock types that can stand in for each other pass a fraction back and forth for ever.
  constexpr int many_splits = 6;
  std::optional<StockSplit> split = find_fractional_stock(node, plan, grouped);
  if (split ? node.stock(split->stock).splits >= many_splits
            : rounded_cost(node, plan, grouped) > limit())
    split = find_unsettled_stock(node, plan, grouped);
  const std::optional<TypePair> pair = split ? std::nullopt : chooser_.choose(node, plan);
  if (!split && !pair) split = find_unsettled_stock(node, plan, grouped);
  if (!split && !pair) {
    // What remains is to give each piece a stock type. That LP is integral, so with costs only a
    // numerical failure leads here, and nothing may be concluded.
    has_undecided_leaf_ = has_undecided_leaf_ || !grouped.has_identical_bins();
    if (!grouped.has_identical_bins()) return;
    plan.clear();
    for (int t = 0; t < lp_.types().count(); ++t) {
      plan.push_back({0, {{t, 1}}, static_cast<double>(node.demand(t))});
    }
    round_down(lp_, node, plan);
    return;
  }
  const auto parent = std::make_shared<const Parent>(
      Parent{std::move(node), std::move(plan), pair, std::move(basis), split});
  const bool joins_last = is_depth_first();
  open_.push_back({parent, !joins_last});
  open_.push_back({parent, joins_last});
}

}  // namespace binflow
