#include "lib/assignment/tree.hpp"

#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

std::int64_t bytes_of(const Node& node) {
  std::int64_t bytes = 17 * std::ssize(node.open) + 100 * std::ssize(node.fixed);
  for (const BinClass& bins : node.classes) bytes += 200 + 4 * std::ssize(bins.admitted);
  return bytes;
}

}  // namespace

Tree::Tree(FlatModel model, Source source, Host host, std::ostream* proof)
    : model_(std::move(model)),
      first_count_(length(model_.sums)),
      host_(std::move(host)),
      certificate_(model_) {
  if (source == Source::columns) add_count_sums(model_);
  if (PouredKnapsack::applies_to(model_)) poured_.emplace(model_);
  proof_ = {proof, model_};
  source_ = make_price_source(model_, source);
  root_proposal_ = first_proposal(model_);
}

Count Tree::first_bound(Budget& budget) {
  Node root(model_);
  const auto windows = propagate(root);
  if (!windows || model_.sums[0].dearest == 0) return -infinite_cost;
  certificate_.pose(root, *windows, budget);
  certificate_.evaluate(root_proposal_, budget);
  return certificate_.bound();
}

Count Tree::bound_root(Budget& budget) {
  Node root(model_);
  root.most[0] = host_.limit();
  const auto windows = propagate(root);
  if (!windows || model_.sums[0].dearest == 0) return -infinite_cost;
  certificate_.pose(root, *windows, budget);
  estimate_ = source_->improve(certificate_, root_proposal_, true, budget);
  if (estimate_.completion) offer(root.packing(*estimate_.completion));
  // A run that is stopped here still gets a bound from the prices so far.
  Budget grace;
  grace.allow(tuning::last_bound_work);
  if (budget.is_spent()) certificate_.evaluate(root_proposal_, grace);
  const Count bound = certificate_.bound();
  if (!poured_) return bound;
  const Wide of_poured = root.known(0) + root.slack(0) - poured_->evaluate(root, *windows, budget);
  // Where prices are stronger at the root, the poured knapsack does not pay.
  if (of_poured < bound) poured_.reset();
  return static_cast<Count>(std::clamp<Wide>(of_poured, bound, infinite_cost));
}

/// A fractional packing that was rounded may have too many pieces, which the host could not name.
void Tree::offer(const Packing& packing) const {
  std::vector<Wide> packed(model_.groups.size());
  for (const PackedBin& bin : packing) {
    for (const auto& [group, copies] : bin.items) {
      packed[group] += Wide{copies} * bin.count;
      if (packed[group] > model_.groups[group].demand) return;
    }
  }
  host_.offer(packing);
}

/// Says whether the node's limit has fallen.
bool Tree::follow_limit(Node& node) {
  if (const Count limit = host_.limit(); limit < limit_) proof_.lower_limit(limit_ = limit);
  return std::exchange(node.most[0], limit_) != limit_;
}

Tree::Effect Tree::pour(Node& node, const std::vector<Window>& windows, Budget& budget) {
  if (!poured_) return Effect::none;
  if (poured_->evaluate(node, windows, budget) < 0) {
    proof_.poured(*poured_);
    proof_.close();
    return Effect::closed;
  }
  if (poured_->filtered().empty()) return Effect::none;
  proof_.poured(*poured_);
  poured_->filtered().apply_to(node);
  return Effect::narrowed;
}

/// Returns how to split the node, or nothing if it is closed. It gets new prices once, and is
/// filtered by them once.
std::optional<Decision> Tree::visit(Open& open, Budget& budget) {
  Node& node = open.node;
  bool is_priced = false;
  for (bool is_filtered = false;;) {
    follow_limit(node);
    budget.spend(bytes_of(node));
    const auto windows = propagate(node, [&](int group, int c) { proof_.force(group, c); });
    if (!windows || std::ranges::all_of(node.open, [](Count pieces) { return pieces == 0; })) {
      if (windows) offer(node.packing());
      if (windows && follow_limit(node)) continue;
      proof_.close();
      return std::nullopt;
    }
    const Effect effect = pour(node, *windows, budget);
    if (effect == Effect::closed) return std::nullopt;
    if (effect == Effect::narrowed) continue;
    certificate_.pose(node, *windows, budget);
    if (std::exchange(is_priced, true)) {
      certificate_.evaluate(open.proposal, budget);
    } else {
      estimate_ = source_->improve(certificate_, open.proposal, std::exchange(open.is_first, false),
                                   budget);
      if (estimate_.completion)
        offer(node.packing(*std::exchange(estimate_.completion, Packing{})));
      if (!certificate_.refutes() && follow_limit(node)) continue;
    }
    if (certificate_.refutes()) {
      proof_.prices(certificate_);
      proof_.close();
      return std::nullopt;
    }
    if (const auto split = split_range(certificate_, finest_)) return split;
    const Filtered filtered = certificate_.filter(budget);
    if (filtered.empty() || std::exchange(is_filtered, true)) break;
    proof_.prices(certificate_);
    filtered.apply_to(node);
  }
  const std::optional<Decision> on_omission = poured_ ? poured_->decision() : std::nullopt;
  return on_omission ? on_omission
                     : choose_decision(certificate_, estimate_, first_count_, pseudocosts_);
}

bool Tree::search(Node start, Count target, Budget& budget, Depth depth) {
  proof_.tree(start.most[0] = limit_ = std::min(target, host_.limit()));
  finest_ = finest_ranges(start);
  const std::int64_t most_open = Budget::memory / 4 / bytes_of(start);
  std::vector<Open> stack;
  stack.push_back({std::move(start), root_proposal_, depth == Depth::full});
  for (int backtracks = 0; !stack.empty();) {
    if (budget.is_spent() || std::ssize(stack) > most_open) return false;
    ++statistics_.nodes;
    const std::optional<Decision> decision = visit(stack.back(), budget);
    if (const auto origin = std::exchange(stack.back().origin, std::nullopt)) {
      const double room = origin->gap + static_cast<double>(model_.sums[0].unit);
      pseudocosts_.learn(
          origin->key, origin->side,
          decision ? std::clamp((origin->gap - certificate_.gap()) / room, 0.0, 1.0) : 1);
    }
    if (!decision) {
      ++statistics_.backtracks;
      // Prices that refute one range of the loads are a good start for the next.
      if (depth == Depth::shallow && model_.sums[0].dearest == 0)
        root_proposal_ = stack.back().proposal;
      stack.pop_back();
      if (depth == Depth::dive && ++backtracks > tuning::assignment_dive_backtracks) return false;
      continue;
    }
    if (depth == Depth::shallow && !decision->is_on_range()) return false;
    proof_.branch(*decision);
    std::optional<Node> deeper = depth == Depth::dive && decision->is_on_piece()
                                     ? dive(certificate_, estimate_, dice_)
                                     : std::nullopt;
    Open child{deeper ? std::move(*deeper) : stack.back().node, stack.back().proposal};
    if (!deeper && decision->is_on_piece()) {
      child.origin = stack.back().origin = {Pseudocosts::key_of(child.node, *decision),
                                            decision->is_true, certificate_.gap()};
      stack.back().origin->side = !decision->is_true;
    }
    if (!deeper) child.node.apply(*decision);
    stack.back().node.apply(decision->negated());
    stack.push_back(std::move(child));
  }
  return depth != Depth::dive;
}

}  // namespace binflow::assignment
