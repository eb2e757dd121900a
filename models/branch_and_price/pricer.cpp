#include "models/branch_and_price/pricer.hpp"

#include <algorithm>
#include <cmath>

#include "lib/mip/mip_model.hpp"

namespace binflow {
namespace {

constexpr int new_bin = ItemTypes::new_bin;

/// A column per item for its copies, and a switch for each that has conflicts.
MipModel knapsack_model(const PricingProblem& problem, double price_unit) {
  const auto capacity = static_cast<double>(problem.capacity);
  MipModel model{{{1 - static_cast<double>(problem.max_waste) / capacity, 1}}, {}};
  std::map<int, int> column_of;
  for (const auto& [group, size, copies, price] : problem.items) {
    column_of[group] = length(model.columns);
    model.columns.push_back({-static_cast<double>(price) / price_unit,
                             static_cast<double>(copies),
                             {{0, static_cast<double>(size) / capacity}}});
  }
  for (const auto& [first, second] : problem.conflicts) {
    if (!column_of.contains(first) || !column_of.contains(second)) continue;
    MipModel::Column& a = model.columns[column_of[first]];
    MipModel::Column& b = model.columns[column_of[second]];
    const int row = length(model.rows);
    model.rows.insert(model.rows.end(), {{.upper = 0}, {.upper = b.upper}});
    a.entries.push_back({row, 1});
    b.entries.push_back({row + 1, 1});
    model.columns.push_back({0, 1, {{row, -a.upper}, {row + 1, b.upper}}});
  }
  return model;
}

}  // namespace

void Pricer::load(const Subproblem& node, Size max_waste) {
  node_ = &node;
  max_waste_ = max_waste;
  bins_.assign(1, new_bin);
  for (int type = 0; type < types_.count(); ++type) {
    if (types_[type].is_anchor && node.demand(type) > 0) bins_.push_back(type);
  }
  has_conflicts_.assign(types_.count(), 0);
  problem_.conflicts.clear();
  for (const auto& [first, second] : node.conflicts()) {
    has_conflicts_[second] = 1;
    if (first == new_bin) continue;
    has_conflicts_[first] = 1;
    if (first != second && !types_[first].is_anchor && !types_[second].is_anchor) {
      problem_.conflicts.emplace_back(first, second);
    }
  }
}

bool Pricer::allows(const Pattern& pattern, Size weight) const {
  if (types_.problem().capacity - weight > max_waste_) return false;
  int anchors = 0;
  bool needs_anchor = false;
  for (const auto& [type, copies] : pattern) {
    anchors += types_[type].is_anchor ? 1 : 0;
    if (has_conflicts_[type] == 0) continue;
    needs_anchor = needs_anchor || node_->in_conflict(new_bin, type);
    for (const PatternEntry& other : pattern) {
      if ((other.group != type || copies > 1) && node_->in_conflict(type, other.group))
        return false;
    }
  }
  return anchors == 1 || (anchors == 0 && !needs_anchor);
}

void Pricer::list_items(int anchor, std::span<const std::int64_t> prices) {
  problem_.capacity = types_.problem().capacity - (anchor == new_bin ? 0 : types_[anchor].size);
  problem_.max_waste = max_waste_;
  problem_.items.clear();
  for (int type = 0; type < types_.count(); ++type) {
    const Size size = types_[type].size;
    if (node_->demand(type) == 0 || size > problem_.capacity || types_[type].is_anchor) continue;
    Count copies = std::min(node_->demand(type), problem_.capacity / size);
    if (has_conflicts_[type] != 0) {
      if (node_->in_conflict(anchor, type)) continue;
      if (node_->in_conflict(type, type)) copies = 1;
    }
    problem_.items.push_back({type, size, copies, prices[type]});
  }
}

std::optional<Pattern> Pricer::ask_solver(std::int64_t threshold,
                                          const Interrupt& interrupt) const {
  constexpr int most_nodes = 1000;
  if (problem_.items.empty()) return std::nullopt;
  std::int64_t dearest = 1;
  for (const PricedItem& item : problem_.items) dearest = std::max(dearest, item.price);
  const auto values = solver_->solve(knapsack_model(problem_, static_cast<double>(dearest)),
                                     {most_nodes, interrupt});
  if (!values) return std::nullopt;
  Pattern pattern;
  Wide weight = 0;
  Wide value = 0;
  for (int i = 0; i < length(problem_.items); ++i) {
    const PricedItem& item = problem_.items[i];
    const Count copies = std::min<Count>(std::llround((*values)[i]), item.copies);
    if (copies > 0) add_copies(pattern, item.group, copies);
    weight += Wide{copies} * item.size;
    value += Wide{copies} * item.price;
  }
  if (weight > problem_.capacity || value <= threshold) return std::nullopt;
  return pattern;
}

std::optional<std::int64_t> Pricer::price(std::span<const std::int64_t> prices,
                                          std::int64_t threshold, const Taker& take,
                                          const Interrupt& interrupt) {
  const auto price_of = [&](int anchor) { return anchor == new_bin ? 0 : prices[anchor]; };
  const auto take_with = [&](int anchor, Pattern pattern) {
    if (anchor != new_bin) add_copies(pattern, anchor, 1);
    return take(pattern);
  };
  if (solver_ != nullptr) {
    bool found = false;
    for (const int anchor : bins_) {
      list_items(anchor, prices);
      const std::optional<Pattern> pattern = ask_solver(threshold - price_of(anchor), interrupt);
      found = (pattern && take_with(anchor, *pattern)) || found;
    }
    if (found) return std::nullopt;
  }
  std::int64_t bound = threshold;
  for (const int anchor : bins_) {
    list_items(anchor, prices);
    std::int64_t needed = threshold - price_of(anchor);
    if (needed < 0 && problem_.capacity <= max_waste_) {
      take_with(anchor, {});
      needed = 0;
    }
    const ConflictKnapsack::Result best = knapsack_.maximise(problem_, needed, interrupt);
    bound = std::max(bound, price_of(anchor) + best.bound);
    if (!best.pattern) continue;
    take_with(anchor, *best.pattern);
    if (solver_ != nullptr) continue;
    const int batch = anchor == new_bin ? 500 : 3;
    knapsack_.diversify(batch, [&](const Pattern& pattern) { return take_with(anchor, pattern); });
  }
  return bound;
}

}  // namespace binflow
