#include "lib/solver/exact_cover/exact_cover.hpp"

#include "lib/solver/exact_cover/full_patterns.hpp"

namespace binflow {

std::optional<ExactCover> ExactCover::start(const Problem& problem) {
  ExactCover cover;
  cover.bins_ = problem.cost->at_most;
  for (const SizeGroup& group : problem.groups) {
    if (group.demand > tuning::cover_demand) return std::nullopt;
    cover.root_.demands.push_back(static_cast<int>(group.demand));
  }
  return cover.bins_ <= tuning::cover_bins ? std::optional(cover) : std::nullopt;
}

std::optional<ExactCover> ExactCover::of(const Problem& problem, std::vector<Pattern> patterns) {
  std::optional<ExactCover> cover = start(problem);
  if (!cover) return cover;
  const Resources resources(problem);
  for (int r = 0; r < resources.count(); ++r) cover->root_.gaps.push_back(resources.spare(r));
  for (const Pattern& pattern : patterns) {
    cover->root_.open.push_back(length(cover->root_.open));
    for (int r = 0; r < resources.count(); ++r)
      cover->losses_.push_back(resources.waste(pattern, r));
  }
  cover->patterns_ = std::move(patterns);
  return cover;
}

std::optional<ExactCover> ExactCover::enumerate(const Problem& problem, std::size_t most,
                                                Budget& budget) {
  Prices prices{.item = {}, .cost_weight = problem.max_room(), .threshold = {0}};
  for (const SizeGroup& group : problem.groups) prices.item.push_back(group.size);
  return enumerate(problem, std::move(prices), most, budget);
}

std::optional<ExactCover> ExactCover::enumerate(const Problem& problem, Prices proposed,
                                                std::size_t most, Budget& budget) {
  std::optional<ExactCover> started = start(problem);
  if (!started) return started;
  ExactCover& cover = *started;
  Certificate certificate(Purpose::bounds);
  certificate.evaluate(problem, std::move(proposed), budget);
  const Prices& prices = certificate.prices();
  const std::int64_t best = certificate.most_collected(0);
  if (best <= 0) return std::nullopt;
  Wide gap = Wide{cover.bins_} * best;
  for (int g = 0; g < length(problem.groups); ++g)
    gap -= Wide{prices.item[g]} * problem.groups[g].demand;
  cover.root_.gaps = {gap};
  cover.prices_ = prices.item;
  cover.most_collected_ = best;

  std::vector<std::pair<std::int64_t, Pattern>> found;
  const auto keep = [&](Pattern pattern) {
    std::int64_t loss = best;
    for (const auto& [group, copies] : pattern) loss -= copies * prices.item[group];
    found.emplace_back(loss, std::move(pattern));
    return found.size() <= most;
  };
  const auto least = static_cast<std::int64_t>(std::clamp<Wide>(best - gap, 0, best + 1));
  if (!certificate.pricer().enumerate(0, least - prices.cost_weight, keep, budget))
    return std::nullopt;
  // Bundles can add up to the same copies in several ways.
  sort_unique(found);
  budget.spend(200 * std::ssize(found));
  for (auto& [loss, pattern] : found) {
    cover.root_.open.push_back(cover.patterns());
    cover.losses_.push_back(loss);
    cover.patterns_.push_back(std::move(pattern));
  }
  return started;
}

bool ExactCover::can_take(const CoverNode& node, int p) const {
  const auto is_left = [&](const PatternEntry& e) { return e.copies <= node.demands[e.group]; };
  for (std::size_t gap = 0; gap < node.gaps.size(); ++gap) {
    if (loss(p, gap) > node.gaps[gap]) return false;
  }
  return std::ranges::all_of(patterns_[p], is_left);
}

void ExactCover::take(CoverNode& node, int p) const {
  for (const auto& [group, copies] : patterns_[p]) node.demands[group] -= static_cast<int>(copies);
  for (std::size_t gap = 0; gap < node.gaps.size(); ++gap) node.gaps[gap] -= loss(p, gap);
  node.taken.push_back(p);
}

bool ExactCover::settle(CoverNode& node, Budget& budget) const {
  constexpr int none = -1;
  constexpr int several = -2;
  std::vector<int> only;
  for (std::size_t taken = node.taken.size() + 1; taken != node.taken.size();) {
    taken = node.taken.size();
    budget.spend(100 + 8 * std::ssize(node.open) + std::ssize(node.demands));
    only.assign(node.demands.size(), none);
    std::erase_if(node.open, [&](int p) { return !can_take(node, p); });
    for (const int p : node.open) {
      for (const PatternEntry& e : patterns_[p])
        only[e.group] = only[e.group] == none ? p : several;
    }
    for (int g = 0; g < length(only); ++g) {
      while (node.demands[g] > 0 && only[g] != several) {
        if (only[g] == none || !can_take(node, only[g])) return false;
        take(node, only[g]);
      }
    }
  }
  return std::ranges::all_of(node.gaps, [](Wide gap) { return gap >= 0; });
}

FractionalPacking ExactCover::packing_of(const CoverNode& node) const {
  FractionalPacking packing;
  for (const int p : node.taken) packing.push_back({0, patterns_[p], 1});
  return packing;
}

std::optional<FractionalPacking> CoverSearch::run(Budget& budget) {
  while (!stack_.empty() && !budget.runs_out(0)) {
    CoverNode& node = stack_.back();
    if (!cover_.settle(node, budget)) {
      stack_.pop_back();
      continue;
    }
    if (node.is_complete()) return cover_.packing_of(node);
    std::vector<int> degrees(node.demands.size());  // By group, the number of its open patterns.
    for (const int p : node.open) {
      for (const PatternEntry& entry : cover_.pattern(p)) ++degrees[entry.group];
    }
    const auto is_scarcer = [](int a, int b) { return a > 0 && (b == 0 || a < b); };
    const int group = std::ranges::min_element(degrees, is_scarcer) - degrees.begin();
    const auto holds_group = [&](int p) { return copies_in(cover_.pattern(p), group) > 0; };
    const auto choice = std::ranges::find_if(node.open, holds_group);
    CoverNode child = node;
    cover_.take(child, *choice);
    node.open.erase(choice);
    budget.spend(5 * std::ssize(child.open));
    stack_.push_back(std::move(child));
  }
  return std::nullopt;
}

}  // namespace binflow
