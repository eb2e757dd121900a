#include "lib/assignment/tree.hpp"

#include "lib/assignment/knobs.hpp"
#include <cstdio>

namespace binflow::assignment {
namespace {

FlatModel with_counts(FlatModel model, Source source) {
  if (source == Source::columns) add_count_sums(model);
  return model;
}

std::int64_t bytes_of(const Node& node) {
  std::int64_t bytes = 17 * std::ssize(node.open) + 100 * std::ssize(node.fixed);
  for (const BinClass& bins : node.classes) bytes += 200 + 4 * std::ssize(bins.admitted);
  return bytes;
}

}  // namespace

Source source_for(const FlatModel& model) {
  if (KNOB("SRC", -1) >= 0) return static_cast<Source>(KNOB("SRC", -1));
  const bool is_large = model.groups.size() + model.kinds.size() > tuning::assignment_lp_rows;
  const bool differ = std::ranges::all_of(model.kinds, [](const Kind& kind) { return kind.bins <= 1; });
  const bool is_by_item = model.sizes.size() > 1 || !model.sums[0].of_piece.empty();
  return is_large || (differ && is_by_item && model.resources == 1 && model.sums.size() == 1) ? Source::subgradient : Source::columns;
}

Tree::Tree(FlatModel model, Source source, Host host, std::ostream* proof)
    : model_(std::move(model)), first_count_(length(model_.sums)), host_(std::move(host)), certificate_(model_) {
  model_ = with_counts(std::move(model_), source);
  proof_ = {proof, model_};
  source_ = source == Source::columns ? make_column_generation(model_) : make_subgradient();
  root_proposal_ = first_proposal(model_);
}

Count Tree::bound_root(Count lower, Budget& budget) {
  Node root(model_);
  root.most[0] = host_.limit();
  // Forced pieces would change the classes that the estimate refers to, so they are made on a copy.
  const auto windows = propagate(root);
  if (!windows || model_.sums[0].dearest == 0) return lower;
  certificate_.pose(root, *windows, budget);
  root_estimate_ = source_->improve(certificate_, root_proposal_, true, budget);
  if (root_estimate_.completion) host_.offer(root.packing(*root_estimate_.completion));
  Count bound = certificate_.bound();
  if (KNOB("V", 0)) printf("root %.2f bound %ld work %.3f\n", certificate_.level(), bound, budget.work() * 1e-9);
  if (PouredKnapsack::applies_to(model_) && KNOB("POUR", 1)) {
    const Wide of_poured = root.most[0] - poured_.emplace(model_).evaluate(root, *windows, budget);
    if (KNOB("V", 0)) printf("poured %ld\n", (long)of_poured);
    if (of_poured + KNOB("PSLACK", 0) < bound) poured_.reset();
    bound = static_cast<Count>(std::clamp<Wide>(of_poured, bound, infinite_cost));
  }
  return std::max(lower, bound);
}

bool Tree::follow_limit(Node& node) {
  if (const Count limit = host_.limit(); limit < limit_) proof_.lower_limit(limit_ = limit);
  return std::exchange(node.most[0], limit_) != limit_;
}

/// Returns how to split the node, or nothing if it is closed.
std::optional<Decision> Tree::visit(Open& open, Budget& budget) {
  auto& [node, proposal] = open;
  Estimate estimate;
  for (int pricings = 0;;) {
    (void)follow_limit(node);
    budget.spend(2 * bytes_of(node));
    const auto windows = propagate(node, [&](int group, int c) { proof_.force(group, c); });
    if (!windows) return proof_.close(), std::nullopt;
    if (std::ranges::all_of(node.open, [](Count pieces) { return pieces == 0; })) {
      host_.offer(node.packing());
      if (follow_limit(node)) continue;
      return proof_.close(), std::nullopt;
    }
    if (poured_) {
      if (poured_->evaluate(node, *windows, budget) < 0) return proof_.poured(*poured_), proof_.close(), std::nullopt;
      if (const Filtered& filtered = poured_->filtered(); !filtered.empty()) {
        proof_.poured(*poured_);
        filtered.apply_to(node);
        continue;
      }
    }
    certificate_.pose(node, *windows, budget);
    if (pricings++ < KNOB("PRICINGS", 1)) {
      estimate = source_->improve(certificate_, proposal, nodes_ == first_node_, budget);
      if (estimate.completion) host_.offer(node.packing(*std::exchange(estimate.completion, Packing{})));
      if (!certificate_.refutes() && follow_limit(node)) continue;
    } else {
      certificate_.evaluate(proposal, budget);
    }
    if (certificate_.refutes()) return proof_.prices(certificate_), proof_.close(), std::nullopt;
    if (const auto split = split_range(node, finest_)) return split;
    const bool filters = proposal.weight[0] > 0 || !estimate.is_basic || estimate.columns.empty();
    Filtered filtered = certificate_.filter(budget);
    if (!filtered.empty() && (filters || true) && pricings <= KNOB("FILTERS", 1)) {
      proof_.prices(certificate_);
      filtered.apply_to(node);
      continue;
    }
    if (poured_ && KNOB("PBRANCH", 1)) {
      if (const auto decision = poured_->decision()) return decision;
    }
    return choose_decision(certificate_, estimate, first_count_);
  }
}

Tree::Outcome Tree::search(Node start, Count target, Budget& budget, bool only_splits_ranges) {
  proof_.tree(start.most[0] = limit_ = std::min(target, host_.limit()));
  Node narrowed = start;
  finest_ = propagate(narrowed) ? (narrowed.least.high - narrowed.least.low) / (tuning::windows_per_piece * std::min<Count>(model_.pieces, 1000)) : 0;
  if (model_.sums[0].least_weight == 0) finest_ = (narrowed.largest.high - narrowed.largest.low) / (tuning::windows_per_piece * std::min<Count>(model_.pieces, 1000));
  const std::int64_t most_open = Budget::memory / 4 / bytes_of(start);
  first_node_ = start.fixed.empty() ? nodes_ + 1 : 0;
  std::vector<Open> stack;
  stack.push_back({std::move(start), root_proposal_});
  while (!stack.empty()) {
    if (budget.is_spent() || std::ssize(stack) > most_open) return Outcome::stopped;
    ++nodes_;
    const std::optional<Decision> decision = visit(stack.back(), budget);
    if (KNOB("V", 0) > 1) printf("%*s gap %.2f -> %d %d %ld %d\n", (int)stack.size(), "", certificate_.gap(), decision ? (int)decision->about : -1, decision ? decision->subject : 0, decision ? decision->value : 0, decision ? decision->is_true : 0);
    if (!decision) {
      ++failures_;
      stack.pop_back();
      continue;
    }
    const bool is_range = decision->about == Decision::About::largest || decision->about == Decision::About::least;
    if (only_splits_ranges && !is_range) return Outcome::stopped;
    proof_.branch(*decision);
    Open child = stack.back();
    stack.back().node.apply(decision->negated());
    child.node.apply(*decision);
    stack.push_back(std::move(child));
  }
  return Outcome::exhausted;
}

}  // namespace binflow::assignment
