#include "lib/solver/branch_and_price/tree_search.hpp"

#include <algorithm>

#include "lib/solver/branch_and_price/tree_heuristics.hpp"

namespace binflow {
namespace {

/// An open node holds up to a pattern per group.
std::size_t most_open_nodes(const CuttingStock& problem) {
  return std::clamp<std::size_t>(
      Budget::memory / (sizeof(PatternUse) * (problem.groups.size() + 1)), tuning::tree_least_open,
      tuning::tree_most_open);
}

/// The parent's solution, and the columns at hand in which the pair can be joined.
FractionalPacking seeds_after_join(const FractionalPacking& solution, FractionalPacking columns,
                                   TypePair pair, int joined) {
  FractionalPacking seeds = solution;
  const auto convert = [&](PatternUse use) {
    for (const int part : {pair.first, pair.second}) {
      if (part == ItemTypes::new_bin) continue;
      if (copies_in(use.pattern, part) == 0) return;
      add_copies(use.pattern, part, -1);
    }
    add_copies(use.pattern, joined, 1);
    seeds.push_back(std::move(use));
  };
  for (const PatternUse& use : solution) convert(use);
  for (PatternUse& use : columns) convert(std::move(use));
  return seeds;
}

}  // namespace

TreeSearch::TreeSearch(const NodeSolver& lp, Subproblem root, FractionalPacking seeds,
                       TreeSettings settings)
    : best_(lp.best()),
      settings_(std::move(settings)),
      root_{std::make_shared<const Parent>(Parent{std::move(root), std::move(seeds), {}})},
      most_open_(most_open_nodes(lp.types().presolved().surrogate)),
      first_upper_(best_.upper()),
      chooser_(settings_.branching),
      open_{root_} {}

void TreeSearch::drop_proof() {
  const bool is_finished = open_.empty() && at_work_ == 0 && !has_undecided_leaf_;
  if (root_name_ != 0 && !is_finished) best_.proof()->drop(root_name_);
  root_name_ = 0;
}

void TreeSearch::return_to_root() {
  drop_proof();
  open_.assign(1, root_);
  at_work_ = 0;
  failures_ = 0;
  has_undecided_leaf_ = false;
  ++restarts_;
}

void TreeSearch::restart() {
  const std::scoped_lock lock(mutex_);
  return_to_root();
  chooser_.switch_score();
}

Count TreeSearch::limit() const {
  return std::min(settings_.target, best_.upper() - 1);
}

bool TreeSearch::is_depth_first() const {
  if (settings_.queue == NodeQueue::lifo || 2 * open_.size() > most_open_) return true;
  return settings_.queue == NodeQueue::hybrid && best_.upper() == first_upper_;
}

TreeSearch::OpenNode TreeSearch::take_node(const NodeSolver& lp) {
  const auto own = std::find_if(open_.rbegin(), open_.rend(),
                                [&](const OpenNode& open) { return open.maker == &lp; });
  const auto chosen = is_depth_first() && own != open_.rend() ? own.base() - 1 : open_.begin();
  OpenNode open = std::move(*chosen);
  open_.erase(chosen);
  ++at_work_;
  return open;
}

TreeSearch::State TreeSearch::run(NodeSolver& lp, std::int64_t work, const Heuristic& heuristic) {
  const std::int64_t start = lp.work();
  std::unique_lock lock(mutex_);
  while ((!open_.empty() || at_work_ > 0) && best_.lower() <= limit()) {
    if (best_.should_stop() || lp.work() - start > work || open_.empty()) return State::paused;
    if (open_.size() > most_open_) return State::gave_up;
    OpenNode open = take_node(lp);
    const int restarts = restarts_;
    lock.unlock();
    const Verdict verdict = expand(lp, open, heuristic);
    lock.lock();
    if (restarts != restarts_) continue;
    record(lp, std::move(open), verdict);
    if (settings_.restarts && verdict.kind == Verdict::Kind::refuted && ++failures_ >= patience_ &&
        open_.size() > tuning::tree_shallow) {
      patience_ += std::min(patience_ / tuning::tree_patience_parts, tuning::tree_patience_step);
      return_to_root();
    }
  }
  if (best_.lower() > limit()) return State::finished;
  if (has_undecided_leaf_) return State::gave_up;
  // The limit only ever fell, so every node was refuted for this limit or a higher one.
  best_.raise(limit() + 1);
  return State::finished;
}

void TreeSearch::record(const NodeSolver& lp, OpenNode open, const Verdict& verdict) {
  using Kind = Verdict::Kind;
  --at_work_;
  open.maker = &lp;
  if (verdict.kind == Kind::interrupted) return open_.push_back(std::move(open));
  has_undecided_leaf_ = has_undecided_leaf_ || verdict.kind == Kind::undecided;
  if (verdict.kind == Kind::refuted && open.parent->pair)
    chooser_.credit(*open.parent->pair, open.joins);
  ProofLog* const proof = best_.proof();
  if (proof != nullptr && open.name == 0)
    open.name = root_name_ = proof->root(settings_.dominant, settings_.target);
  if (verdict.kind != Kind::branched) {
    if (proof != nullptr && verdict.kind != Kind::undecided)
      proof->prices(open.name, limit(), verdict.reason);
    return;
  }
  const Parent& parent = *verdict.parent;
  ProofLog::Node first = 0;
  if (proof != nullptr) {
    first = parent.pair ? proof->pair(open.name, *parent.pair, parent.joined)
                        : proof->split(open.name, parent.split->stock, parent.split->fewer);
  }
  const bool joins_last = is_depth_first();
  for (const bool joins : {!joins_last, joins_last})
    open_.push_back({verdict.parent, joins, &lp, first + (joins ? 0 : 1)});
}

TreeSearch::Verdict TreeSearch::expand(NodeSolver& lp, const OpenNode& open,
                                       const Heuristic& heuristic) {
  lp.types().catch_up();
  const Parent& parent = *open.parent;
  Parent next{parent.node, {}, {}};
  Subproblem& node = next.node;
  FractionalPacking& fractional = next.fractional;
  if (parent.pair && open.joins) {
    fractional = seeds_after_join(parent.fractional, lp.columns(), *parent.pair, parent.joined);
    node.join(*parent.pair, parent.joined, lp.types());
  } else {
    fractional = parent.fractional;
  }
  if (parent.pair && !open.joins) node.separate(*parent.pair);
  if (parent.split) {
    const auto [stock, fewer] = *parent.split;
    const auto [least, most, splits] = node.stock(stock);
    node.restrict_stock(stock,
                        {open.joins ? fewer + 1 : least, open.joins ? most : fewer, splits + 1});
  }
  const MasterBasis* start = parent.pair && !open.joins ? &parent.basis : nullptr;
  for (Count tried = max_total_demand + 1; limit() < tried;) {
    tried = limit();
    NodeLp result = lp.solve(node, tried, fractional, std::exchange(start, nullptr));
    if (result.outcome == NodeLp::Outcome::stopped) return {};
    if (result.outcome == NodeLp::Outcome::refuted)
      return {Verdict::Kind::refuted, std::move(result.reason)};
    fractional = std::move(result.fractional);
    next.basis = lp.basis();
    round_down(lp, node, fractional);
    if (heuristic && !best_.should_stop()) heuristic(node, fractional);
    if (best_.should_stop()) return {};
  }
  return branch(lp, std::move(next));
}

TreeSearch::Verdict TreeSearch::branch(NodeSolver& lp, Parent parent) {
  const Presolved& presolved = lp.types().presolved();
  auto& [node, fractional, pair, basis, split, joined] = parent;
  split = find_fractional_stock(node, fractional, presolved);
  if (split ? node.stock(split->stock).splits >= tuning::tree_stock_splits
            : rounded_cost(node, fractional, presolved) > limit())
    split = find_unsettled_stock(node, fractional, presolved);
  if (!split) {
    const std::scoped_lock lock(mutex_);
    pair = chooser_.choose(lp.types(), node, fractional);
  }
  if (!split && !pair) split = find_unsettled_stock(node, fractional, presolved);
  if (pair) joined = node.type_for(*pair, lp.types());
  if (split || pair)
    return {Verdict::Kind::branched, {}, std::make_shared<const Parent>(std::move(parent))};
  // What remains is to give each piece a stock type. That LP is integral, so with costs only a
  // numerical failure leads here, and nothing may be concluded.
  if (!presolved.has_identical_bins()) return {Verdict::Kind::undecided};
  fractional.clear();
  for (int t = 0; t < lp.types().count(); ++t)
    fractional.push_back({0, {{t, 1}}, static_cast<double>(node.demand(t))});
  round_down(lp, node, fractional);
  return {Verdict::Kind::closed, {std::vector<std::int64_t>(lp.types().count(), 1), {1}}};
}

}  // namespace binflow
