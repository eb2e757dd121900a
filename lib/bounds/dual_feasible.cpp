// A function f is dual feasible if sizes that fit into a bin still fit after f is applied to them
// and to the capacity. L1 of the transformed instance is then a lower bound. The two families here
// are from the survey of Clautiaux, Alves and Valério de Carvalho.

#include <algorithm>

#include "lib/bounds/bounds.hpp"

namespace binflow {
namespace {

/// Large numerators are divided first, as their cross products could overflow.
bool is_less(const Fraction& a, const Fraction& b) {
  if (std::max(a.numerator, b.numerator) >> 63 == 0) {
    return a.numerator * b.denominator < b.numerator * a.denominator;
  }
  const Wide whole_a = a.numerator / a.denominator;
  const Wide whole_b = b.numerator / b.denominator;
  if (whole_a != whole_b) return whole_a < whole_b;
  return (a.numerator - whole_a * a.denominator) * b.denominator <
         (b.numerator - whole_b * b.denominator) * a.denominator;
}

/// Rounds each size down to whole parts of capacity / (k + 1), and counts each part as 1 / k.
/// A size that is a whole number of parts keeps its share.
Fraction fekete_schepers(std::span<const SizeGroup> groups, Size capacity, Size k) {
  Wide total = 0;
  for (const auto& [size, demand] : groups) {
    const Size parts = (k + 1) * size / capacity;
    if (parts == 0) break;
    total += Wide{parts * (parts * capacity == (k + 1) * size ? k : k + 1)} * demand;
  }
  return {total, k * (k + 1)};
}

/// Counts the pieces of length k in a small item, and those that a large item displaces.
Fraction carlier_clautiaux_moukrim(std::span<const SizeGroup> groups, Size capacity, Size k) {
  const Size per_bin = capacity / k;
  Wide total = 0;
  for (const auto& [size, demand] : groups) {
    if (size < k) break;
    Size halves = per_bin;
    if (2 * size > capacity) halves = 2 * (per_bin - (capacity - size) / k);
    if (2 * size < capacity) halves = 2 * (size / k);
    total += Wide{halves} * demand;
  }
  return {total, 2 * per_bin};
}

}  // namespace

Fraction dff_bound(std::span<const SizeGroup> groups, Size capacity, int parameters) {
  Fraction best = l2_bound(groups, capacity);
  const auto consider = [&](const Fraction& bound) {
    if (is_less(best, bound)) best = bound;
  };
  const auto first_small = std::partition_point(
      groups.begin(), groups.end(), [&](const SizeGroup& g) { return 2 * g.size > capacity; });
  const std::span<const SizeGroup> small(first_small, groups.end());
  if (small.empty()) return best;

  // L2 covers k = 1.
  for (int k = 2; k < 2 + parameters; ++k) consider(fekete_schepers(groups, capacity, k));
  const std::size_t tries = std::min<std::size_t>(parameters, small.size());
  for (std::size_t t = 0; t < tries; ++t) {
    const Size k = small[small.size() - 1 - t * small.size() / tries].size;
    consider(carlier_clautiaux_moukrim(groups, capacity, k));
  }
  return best;
}

}  // namespace binflow
