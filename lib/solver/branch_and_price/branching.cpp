#include "lib/solver/branch_and_price/branching.hpp"

#include <algorithm>
#include <cmath>

#include "lib/solver/branch_and_price/tree_heuristics.hpp"

namespace binflow {
namespace {

constexpr int new_bin = ItemTypes::new_bin;

bool is_fractional(double amount) {
  return std::abs(amount - std::round(amount)) > tuning::whole_tolerance;
}

std::vector<double> bins_used(const FractionalPacking& fractional, const Presolved& presolved) {
  std::vector<double> used(presolved.stock.size());
  for (const PatternUse& use : fractional) used[use.bin_class] += use.amount;
  return used;
}

/// Among the stock types for which `place` names a number that splits their range, the one that has
/// been split least often, and then the dearest.
template <class Place>
std::optional<StockSplit> best_split(const Subproblem& node, const FractionalPacking& fractional,
                                     const Presolved& presolved, Place place) {
  const std::vector<double> used = bins_used(fractional, presolved);
  const auto rank = [&](int k) {
    return std::pair(-node.stock(k).splits, presolved.stock[k].cost);
  };
  std::optional<StockSplit> best;
  for (int k = 0; k < length(used) && !presolved.has_identical_bins(); ++k) {
    const Count fewer = place(used[k], node.stock(k));
    const bool splits = node.stock(k).least <= fewer && fewer < node.stock(k).most;
    if (splits && (!best || rank(k) > rank(best->stock))) best = {k, fewer};
  }
  return best;
}

bool can_share(const ItemTypes& types, int first, int second) {
  std::vector<Size> both(types.size_of(first).begin(), types.size_of(first).end());
  occupy(both, types.size_of(second), -1);
  const std::vector<StockType>& stock = types.presolved().stock;
  std::vector<int> colours;
  if (types.clash(first, second) || !types.add_colours(colours, first) ||
      !types.add_colours(colours, second))
    return false;
  for (int k = 0; k < length(stock); ++k) {
    if (copies_that_fit(both, stock[k].capacity, 1) > 0 && types.admits(k, first) &&
        types.admits(k, second))
      return true;
  }
  return false;
}

}  // namespace

std::map<TypePair, double> PairChooser::affinities(const ItemTypes& types,
                                                   const FractionalPacking& fractional) const {
  std::map<TypePair, double> together;
  for (const auto& [bin_class, pattern, amount] : fractional) {
    if (scheme_ == BranchingScheme::generic) {
      const auto is_anchor = [&](const PatternEntry& e) { return types[e.group].is_anchor; };
      const auto anchor = std::ranges::find_if(pattern, is_anchor);
      for (const PatternEntry& entry : pattern) {
        if (is_anchor(entry)) continue;
        if (anchor != pattern.end()) together[{anchor->group, entry.group}] += amount;
        // Half a bin marks the pieces of a fractional pattern as worth opening a bin for.
        if (anchor == pattern.end() && is_fractional(amount))
          together[{new_bin, entry.group}] = 0.5;
      }
      continue;
    }
    for (auto a = pattern.begin(); a != pattern.end(); ++a) {
      for (auto b = a->copies > 1 ? a : a + 1; b != pattern.end(); ++b)
        together[{a->group, b->group}] += amount;
    }
  }
  return together;
}

std::optional<StockSplit> find_fractional_stock(const Subproblem& node,
                                                const FractionalPacking& fractional,
                                                const Presolved& presolved) {
  return best_split(node, fractional, presolved, [](double used, StockRange /*range*/) {
    return is_fractional(used) ? whole_part(used) : -1;
  });
}

std::optional<StockSplit> find_unsettled_stock(const Subproblem& node,
                                               const FractionalPacking& fractional,
                                               const Presolved& presolved) {
  return best_split(node, fractional, presolved, [](double used, StockRange range) {
    return std::max(range.least, std::min(whole_part(used + 0.5), range.most - 1));
  });
}

Wide rounded_cost(const Subproblem& node, const FractionalPacking& fractional,
                  const Presolved& presolved) {
  const std::vector<double> used = bins_used(fractional, presolved);
  Wide cost = node.fixed_cost();
  for (int k = 0; k < length(used); ++k)
    cost += Wide{whole_part(used[k] + 0.5)} * presolved.stock[k].cost;
  return cost;
}

std::optional<TypePair> PairChooser::any_pair(const ItemTypes& types,
                                              const Subproblem& node) const {
  const bool generic = scheme_ == BranchingScheme::generic;
  for (int second = 0; second < types.count(); ++second) {
    if (node.demand(second) == 0 || types[second].is_anchor) continue;
    if (generic && !node.in_conflict(new_bin, second)) return TypePair(new_bin, second);
    for (int first = 0; first < types.count(); ++first) {
      if (node.demand(first) > (first == second ? 1 : 0) && types[first].is_anchor == generic &&
          !node.in_conflict(first, second) && can_share(types, first, second)) {
        return TypePair(first, second);
      }
    }
  }
  return std::nullopt;
}

double FadingScores::of(TypePair pair) const {
  const auto sum = sums_.find(pair);
  return sum == sums_.end() ? 0 : sum->second / unit_;
}

void FadingScores::fade() {
  if ((unit_ /= kept_) < 1 / tuning::pair_faintest_score) return;
  for (auto& [pair, sum] : sums_) sum /= unit_;
  std::erase_if(sums_,
                [](const auto& entry) { return entry.second < tuning::pair_faintest_score; });
  unit_ = 1;
}

void PairChooser::credit(TypePair pair, bool joins) {
  refutations_.fade();
  refutations_.add(pair, joins ? tuning::pair_joined_credit : 1);
}

std::optional<TypePair> PairChooser::choose(const ItemTypes& types, const Subproblem& node,
                                            const FractionalPacking& fractional) {
  fractions_.fade();
  std::optional<TypePair> best;
  std::tuple<bool, bool, double, double> best_score;
  for (const auto& [pair, amount] : affinities(types, fractional)) {
    const bool opens_bin = pair.first == new_bin;
    const Size first = opens_bin ? 0 : types[pair.first].size;
    const Size second = types[pair.second].size;
    const auto size = static_cast<double>(weighs_both_ ? first + second : std::max(first, second));
    const double fraction = std::abs(amount - std::round(amount));
    if (is_fractional(amount)) fractions_.add(pair, fraction);
    const double refuted = refutations_.of(pair);
    const double promise =
        types.presolved().has_conflicts
            ? size * fraction
            : size * fractions_.of(pair) * (1 + tuning::pair_refutation_weight * refuted);
    const std::tuple score(is_fractional(amount), !opens_bin,
                           types.presolved().has_conflicts ? refuted : 0, promise);
    if (!best || score > best_score) {
      best = pair;
      best_score = score;
    }
  }
  return best ? best : any_pair(types, node);
}

}  // namespace binflow
