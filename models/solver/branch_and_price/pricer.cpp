#include "models/solver/branch_and_price/pricer.hpp"

#include <algorithm>
#include <cmath>

#include "lib/knapsack/conflict_knapsack.hpp"
#include "lib/knapsack/vector_knapsack.hpp"
#include "lib/mip/mip_model.hpp"

namespace binflow {
namespace {

constexpr int new_bin = ItemTypes::new_bin;

/// A column per item for its copies, and a switch for each conflict.
MipModel knapsack_model(const PricingProblem& problem, double price_unit) {
  MipModel model;
  const int dimensions = length(problem.rooms);
  const auto share = [&](Size size, int d) {
    return static_cast<double>(size) / static_cast<double>(std::max<Size>(problem.rooms[d], 1));
  };
  model.rows.assign(dimensions, {0, 1});
  if (problem.max_waste < problem.capacity) model.rows[0].lower = 1 - share(problem.max_waste, 0);
  std::map<int, int> column_of;
  for (int i = 0; const PricedItem& item : problem.items) {
    column_of[item.group] = i;
    model.columns.push_back(
        {-static_cast<double>(item.price) / price_unit, static_cast<double>(item.copies)});
    for (int d = 0; d < dimensions; ++d) {
      const Size size = problem.sizes[i * dimensions + d];
      if (size > 0) model.columns.back().entries.push_back({d, share(size, d)});
    }
    ++i;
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

Pricer::Pricer(const ItemTypes& types, const MipSolver* solver) : types_(types), solver_(solver) {
  if (types.grouped().is_one_dimensional) {
    knapsack_ = std::make_unique<ConflictKnapsack>();
  } else {
    knapsack_ = std::make_unique<VectorKnapsack>();
  }
}

void Pricer::load(const Subproblem& node, std::optional<Size> max_waste) {
  node_ = &node;
  max_waste_ = max_waste;
  bins_.assign(1, new_bin);
  for (int type = 0; type < types_.count(); ++type) {
    if (types_[type].is_anchor && node.demand(type) > 0) bins_.push_back(type);
  }
  list_conflicts();
}

void Pricer::list_conflicts() {
  has_conflicts_.assign(types_.count(), 0);
  problem_.conflicts.clear();
  const auto is_priced = [&](int type) {
    return node_->demand(type) > 0 && !types_[type].is_anchor;
  };
  for (const auto& [first, second] : node_->conflicts()) {
    has_conflicts_[second] = 1;
    if (first == new_bin) continue;
    has_conflicts_[first] = 1;
    if (first != second && is_priced(first) && is_priced(second))
      problem_.conflicts.emplace_back(first, second);
  }
  const GroupedInstance& grouped = types_.grouped();
  for (int type = 0; type < types_.count() && grouped.has_conflicts; ++type) {
    if (!is_priced(type)) continue;
    if (type < grouped.groups()) {
      for (const int rival : grouped.rivals[type]) {
        if (rival < type && is_priced(rival)) problem_.conflicts.emplace_back(rival, type);
      }
      continue;
    }
    for (int other = 0; other < type; ++other) {
      if (is_priced(other) && types_.clash(other, type))
        problem_.conflicts.emplace_back(other, type);
    }
  }
}

bool Pricer::allows(const Pattern& pattern, Size weight) const {
  if (max_waste_ && types_.grouped().surrogate.capacity - weight > *max_waste_) return false;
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

bool Pricer::is_valid(const Pattern& pattern, int stock) const {
  PackedBin bin{1, {}, static_cast<std::size_t>(stock)};
  for (const auto& [group, copies] : types_.pieces_of(pattern)) {
    bin.items.push_back({static_cast<std::size_t>(group), copies});
  }
  return types_.grouped().allows(bin);
}

void Pricer::top_up(Pattern& pattern, int stock) const {
  const GroupedInstance& grouped = types_.grouped();
  std::vector<Size> room = grouped.stock[stock].capacity;
  for (const auto& [type, copies] : pattern) occupy(room, types_.size_of(type), copies);
  const std::vector<SizeGroup>& groups = grouped.surrogate.groups;
  const auto too_large = [&](const SizeGroup& group) {
    return grouped.is_one_dimensional && group.size > room[0];
  };
  const auto first = std::partition_point(groups.begin(), groups.end(), too_large) - groups.begin();
  for (int g = static_cast<int>(first); g < length(groups) && !too_large(groups.back()); ++g) {
    const Count copies = grouped.copies_within(g, room, node_->demand(g) - copies_in(pattern, g));
    const auto clashes = [&](const PatternEntry& entry) { return types_.clash(entry.group, g); };
    if (copies <= 0 || std::any_of(pattern.begin(), pattern.end(), clashes)) continue;
    add_copies(pattern, g, copies);
    if (allows(pattern, grouped.surrogate.capacity)) {
      occupy(room, grouped.size_of(g), copies);
    } else {
      add_copies(pattern, g, -copies);
    }
  }
}

/// Returns whether the anchor fits the stock type.
bool Pricer::list_items(int stock, int anchor, std::span<const std::int64_t> prices) {
  const GroupedInstance& grouped = types_.grouped();
  problem_.rooms = grouped.stock[stock].capacity;
  if (anchor != new_bin) {
    if (copies_that_fit(types_.size_of(anchor), problem_.rooms, 1) == 0) return false;
    occupy(problem_.rooms, types_.size_of(anchor), 1);
  }
  problem_.capacity = grouped.is_one_dimensional ? problem_.rooms[0] : 0;
  problem_.max_waste = max_waste_.value_or(problem_.capacity);
  problem_.items.clear();
  problem_.sizes.clear();
  for (int type = 0; type < types_.count(); ++type) {
    if (node_->demand(type) == 0 || types_[type].is_anchor) continue;
    const std::span<const Size> size = types_.size_of(type);
    Count copies = copies_that_fit(size, problem_.rooms, node_->demand(type));
    if (copies == 0 || (anchor != new_bin && types_.clash(anchor, type))) continue;
    if (has_conflicts_[type] != 0 && node_->in_conflict(anchor, type)) continue;
    if (copies > 1 && (node_->in_conflict(type, type) || types_.clash(type, type))) copies = 1;
    problem_.items.push_back({type, types_[type].size, copies, prices[type]});
    problem_.sizes.insert(problem_.sizes.end(), size.begin(), size.end());
  }
  return true;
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
  Wide value = 0;
  for (int i = 0; i < length(problem_.items); ++i) {
    const PricedItem& item = problem_.items[i];
    const Count copies = std::min<Count>(std::llround((*values)[i]), item.copies);
    if (copies > 0) add_copies(pattern, item.group, copies);
    value += Wide{copies} * item.price;
  }
  if (value <= threshold) return std::nullopt;
  return pattern;
}

std::optional<std::int64_t> Pricer::price(int stock, std::span<const std::int64_t> prices,
                                          std::int64_t threshold, const Taker& take,
                                          const Interrupt& interrupt) {
  const auto price_of = [&](int anchor) { return anchor == new_bin ? 0 : prices[anchor]; };
  const auto take_with = [&](int anchor, Pattern pattern, bool is_trusted) {
    if (anchor != new_bin) add_copies(pattern, anchor, 1);
    return (is_trusted || is_valid(pattern, stock)) && take(pattern);
  };
  if (solver_ != nullptr) {
    bool found = false;
    for (const int anchor : bins_) {
      if (!list_items(stock, anchor, prices)) continue;
      const std::optional<Pattern> pattern = ask_solver(threshold - price_of(anchor), interrupt);
      found = (pattern && take_with(anchor, *pattern, false)) || found;
    }
    if (found) return std::nullopt;
  }
  std::int64_t bound = threshold;
  for (const int anchor : bins_) {
    if (!list_items(stock, anchor, prices)) continue;
    std::int64_t needed = threshold - price_of(anchor);
    if (needed < 0 && problem_.capacity <= problem_.max_waste) {
      take_with(anchor, {}, true);
      needed = 0;
    }
    const ExactKnapsack::Result best = knapsack_->maximise(problem_, needed, interrupt);
    bound = std::max(bound, price_of(anchor) + best.bound);
    if (!best.pattern) continue;
    take_with(anchor, *best.pattern, true);
    if (solver_ != nullptr) continue;
    const int batch = anchor == new_bin ? 500 / length(types_.grouped().stock) + 1 : 3;
    knapsack_->diversify(batch,
                         [&](const Pattern& pattern) { return take_with(anchor, pattern, true); });
  }
  return bound;
}

}  // namespace binflow
