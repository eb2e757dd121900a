// Reads the next step from the LP's fractional packing, as a dive of branch-and-price does.
// Completing one bin before opening the next keeps the LP's classes few.

#include <algorithm>
#include <cmath>
#include <map>

#include "propagators/branching/decision.hpp"

namespace binflow {
namespace {

/// Returns a number in 0..1 that depends only on the arguments. It is 0 if the style has no noise.
double jitter(const SearchStyle& style, std::uint64_t first, std::uint64_t second) {
  constexpr std::uint64_t levels = 1024;
  if (style.noise == 0) return 0;
  return static_cast<double>(mix(mix(style.noise, first), second) % levels) / levels;
}

struct Candidate {
  double score = 0;
  int bin_class = 0;
  int group = 0;
};

}  // namespace

std::optional<Decision> split_cost_class(const Setup& setup, const LpTrail& trail) {
  const std::vector<double>& bins = trail.snapshot->bins_by_cost_class;
  std::optional<Decision> best;
  double best_score = 0;
  for (int c = setup.objective.first_class_in_use; c < length(bins); ++c) {
    const double fraction = bins[c] - std::floor(bins[c]);
    const bool is_split = std::min(fraction, 1 - fraction) > tuning::branch_least_fraction;
    if (!(is_split && bins[c] > 0 && bins[c] < trail.snapshot->catalogue->bins)) continue;
    const auto fewer = static_cast<int>(bins[c]);
    const std::vector<Interval>& allowed = trail.cost_classes;
    if (!allowed.empty() && (fewer < allowed[c].min || fewer >= allowed[c].max)) continue;
    // The scarcest cost class goes first, as few numbers of its bins are possible.
    const double score = 1 / (1 + bins[c]) + jitter(trail.style, c, fewer);
    if (score <= best_score) continue;
    best_score = score;
    const double lean = trail.style.noise == 0 ? 0.5 : jitter(trail.style, fewer, c + 1);
    best = {.cost_class = c, .fewer = fewer, .more_first = fraction > lean};
  }
  return best;
}

std::optional<PackingState::Pair> follow_lp(const Setup& setup, const LpTrail& trail,
                                            const Views& bins, std::span<const int> unplaced,
                                            std::span<const char> holds_items) {
  const auto& [fractional, class_of_bin, catalogue, bins_by_cost_class] = *trail.snapshot;
  std::vector<std::vector<int>> items_of(catalogue->groups.size());
  for (const int item : unplaced) {
    if (bins[item].assigned() || item >= length(catalogue->group_of)) continue;
    if (const int group = catalogue->group_of[item]; group >= 0) items_of[group].push_back(item);
  }
  std::map<int, std::vector<int>> bins_of;
  for (int bin = 0; bin < length(class_of_bin); ++bin) bins_of[class_of_bin[bin]].push_back(bin);
  const auto share = [&](int group) {
    return items_of[group].empty() ? -1 : setup.share[items_of[group][0]];
  };

  const SearchStyle& style = trail.style;
  std::vector<double> trouble(items_of.size());
  for (int g = 0; g < length(trouble) && style.aims_to_refute; ++g) {
    for (const int item : items_of[g])
      trouble[g] = std::max<double>(trouble[g], (*style.refusals)[item]);
  }
  const double worst = 1 + std::ranges::max(trouble);
  const auto appeal = [&](int group) {
    return share(group) * tuning::branch_opening_size +
           tuning::branch_trouble * trouble[group] / worst;
  };

  std::vector<Candidate> candidates;
  std::map<std::pair<int, int>, double> flows;
  for (const auto& [k, pattern, amount] : fractional) {
    if (holds_items[bins_of[k][0]] != 0) {
      for (const PatternEntry& entry : pattern) flows[{k, entry.group}] += amount;
      continue;
    }
    const int group = std::ranges::max(pattern, {}, [&](auto e) { return appeal(e.group); }).group;
    const double noise = tuning::branch_noise * jitter(trail.style, group, unplaced.size());
    const double doubt = 2 * std::abs(amount - std::round(amount));
    const double score = style.aims_to_refute ? doubt : std::min(amount, 1.0);
    candidates.push_back({score + appeal(group) + noise, k, group});
  }
  for (const auto& [pair, amount] : flows) {
    const auto [k, group] = pair;
    const double noise = tuning::branch_noise * jitter(trail.style, group, k);
    candidates.push_back({tuning::branch_open_bin_bonus + std::min(amount, 1.0) +
                              share(group) * tuning::branch_joining_size + noise,
                          k, group});
  }
  std::ranges::stable_sort(candidates, std::greater{}, &Candidate::score);
  for (const auto& [score, k, group] : candidates) {
    for (const int item : items_of[group]) {
      const auto bin = std::ranges::find_if(bins_of[k], [&](int j) { return bins[item].in(j); });
      if (bin != bins_of[k].end()) return {{item, *bin}};
    }
  }
  return std::nullopt;
}

}  // namespace binflow
