// A function f is dual feasible if sizes that fit into a bin still fit after f is applied to them
// and to the capacity. L1 of the transformed instance is then a lower bound. The two families here
// are from the survey of Clautiaux, Alves and Valério de Carvalho.

#include <algorithm>

#include "lib/bounds/bounds.hpp"

namespace binflow {
namespace {

/// Large numerators are divided first, as their cross products could overflow.
bool is_less(const Fraction& a, const Fraction& b) {
  if (std::max(a.numerator, b.numerator) >> 63 == 0)
    return a.numerator * b.denominator < b.numerator * a.denominator;
  const Wide whole_a = a.numerator / a.denominator;
  const Wide whole_b = b.numerator / b.denominator;
  if (whole_a != whole_b) return whole_a < whole_b;
  return (a.numerator - whole_a * a.denominator) * b.denominator <
         (b.numerator - whole_b * b.denominator) * a.denominator;
}

std::pair<Fraction, DualFeasibleFunction> best_function(std::span<const SizeGroup> groups,
                                                        Size capacity, int parameters,
                                                        Budget& budget) {
  using Family = DualFeasibleFunction::Family;
  const L2Bound l2 = l2_with_threshold(groups, capacity);
  std::pair best(l2.bins, DualFeasibleFunction{Family::martello_toth, l2.threshold, capacity});
  const auto consider = [&](const DualFeasibleFunction& f) {
    if (budget.runs_out(10 * std::ssize(groups))) return;
    Fraction bound{0, f(capacity)};
    for (const auto& [size, demand] : groups) bound.numerator += Wide{f(size)} * demand;
    if (is_less(best.first, bound)) best = {bound, f};
  };
  const auto is_large = [&](const SizeGroup& group) { return 2 * group.size > capacity; };
  const std::span small(std::ranges::partition_point(groups, is_large), groups.end());
  if (small.empty()) return best;

  // L2 covers k = 1.
  for (int k = 2; k < 2 + parameters; ++k) consider({Family::fekete_schepers, k, capacity});
  const std::size_t tries = std::min<std::size_t>(parameters, small.size());
  for (std::size_t t = 0; t < tries; ++t) {
    const Size k = small[small.size() - 1 - t * small.size() / tries].size;
    consider({Family::carlier_clautiaux_moukrim, k, capacity});
  }
  return best;
}

}  // namespace

Size DualFeasibleFunction::operator()(Size size) const {
  if (family == Family::fekete_schepers) {
    // Rounds down to whole parts of capacity / (k + 1), and counts each part as 1 / k of a bin.
    // A size that is a whole number of parts keeps its share.
    const Size parts = (k + 1) * size / capacity;
    return parts * (parts * capacity == (k + 1) * size ? k : k + 1);
  }
  if (family == Family::carlier_clautiaux_moukrim) {
    // Counts the pieces of length k in a small item, and those that a large item displaces.
    if (2 * size > capacity) return 2 * (capacity / k - (capacity - size) / k);
    return 2 * size == capacity ? capacity / k : 2 * (size / k);
  }
  if (k == 0) return 2 * size > capacity ? 1 : 0;
  if (size < k) return 0;
  return size > capacity - k ? capacity : size;
}

Fraction dff_bound(std::span<const SizeGroup> groups, Size capacity, int parameters,
                   Budget budget) {
  return best_function(groups, capacity, parameters, budget).first;
}

PricedBound dff_prices(std::span<const SizeGroup> groups, Size capacity, int parameters,
                       Budget budget) {
  const auto [bins, f] = best_function(groups, capacity, parameters, budget);
  PricedBound bound{bins.ceiling(), {}, f};
  for (const SizeGroup& group : groups) bound.prices.push_back(f(group.size));
  return bound;
}

}  // namespace binflow
