#include "propagators/shaw/no_sum.hpp"

#include <algorithm>

namespace binflow {

void NoSumFilter::apply(PackingState& state, Budget& budget) {
  last_candidates_.clear();
  to_place_.clear();
  for (int b = 0; b < length(state.bins()) && !state.failed(); ++b) {
    if (!state.take_stale(b, PackingState::no_sum) || state.bins()[b].candidates == 0) continue;
    if (budget.runs_out(10 * std::int64_t{state.bins()[b].candidates})) break;
    if (!repeats_last(state, b)) examine(state, b);
    enforce(state, b);
  }
  // Several gaps may call for the same placement.
  sort_unique(to_place_);
  for (const auto& [item, bin] : to_place_) {
    if (!state.failed()) state.place(item, bin);
  }
}

bool NoSumFilter::repeats_last(const PackingState& state, int b) const {
  const PackingState::Bin& bin = state.bins()[b];
  return bin.max == last_bin_.max && bin.min == last_bin_.min &&
         std::ranges::equal(state.candidates(b), last_candidates_);
}

void NoSumFilter::sum_ends(const PackingState& state, int b) {
  const PackingState::Bin& bin = state.bins()[b];
  const std::span<const PackingState::Word> bits = state.candidates(b);
  largest_.assign(1, 0);
  for (int item = 0; length(largest_) <= bin.candidates; ++item) {
    item = PackingState::next_in(bits, item);
    largest_.push_back(largest_.back() + state.items()[item].size);
    if (largest_.back() - largest_[1] >= bin.max) break;
  }
  // Once the items set aside add up to the largest candidate, they bridge every gap.
  const std::int64_t bridge = std::min(largest_[1], bin.max);
  smallest_.assign(1, 0);
  most_set_aside_ = 0;
  for (int w = length(bits) - 1; w >= 0; --w) {
    for (PackingState::Word word = bits[w]; word != 0;) {
      const int bit = PackingState::word_bits - 1 - std::countl_zero(word);
      word ^= PackingState::Word{1} << bit;
      smallest_.push_back(smallest_.back() + state.items()[w * PackingState::word_bits + bit].size);
      if (smallest_.back() < bridge) ++most_set_aside_;
      if (length(smallest_) > most_set_aside_ + length(largest_)) return;
    }
  }
}

void NoSumFilter::examine(const PackingState& state, int b) {
  const PackingState::Bin& bin = state.bins()[b];
  last_bin_ = bin;
  last_candidates_.assign(state.candidates(b).begin(), state.candidates(b).end());
  findings_.min = bin.min;
  findings_.max = bin.max;
  findings_.barred.clear();
  findings_.needed.clear();
  sum_ends(state, b);
  for (int k = 0; k + 1 < length(largest_); ++k) {
    // The k largest candidates weigh at least this, whichever item is taken out.
    const std::int64_t base = largest_[k + 1] - largest_[1];
    const int last_s = std::min(most_set_aside_, bin.candidates - k - 1);
    const int top = std::min(last_s + k + 2, bin.candidates);
    const std::int64_t highest_end = smallest_[top] - smallest_[top - k - 1];
    for (int s = 0; s <= last_s && base + smallest_[s] < std::min(bin.max, highest_end); ++s) {
      check_loads(bin, k, s);
      if (s + k + 2 <= bin.candidates) check_items(state, b, k, s);
    }
  }
}

void NoSumFilter::check_loads(const PackingState::Bin& bin, int k, int s) {
  const std::int64_t below = largest_[k] + smallest_[s];
  const std::int64_t above = smallest_[s + k + 1] - smallest_[s];
  if (below < bin.min && bin.min < above) findings_.min = std::max(findings_.min, above);
  if (below < bin.max && bin.max < above) findings_.max = std::min(findings_.max, below);
}

void NoSumFilter::check_items(const PackingState& state, int b, int k, int s) {
  const PackingState::Bin& bin = state.bins()[b];
  // Whichever item is taken out, the gap lies within these sums.
  const std::int64_t lowest = largest_[k + 1] - largest_[1] + smallest_[s];
  const std::int64_t highest = smallest_[s + k + 2] - smallest_[s + 1];
  if (lowest >= bin.min || highest - lowest <= bin.max - bin.min + 1) return;

  const std::span<const PackingState::Item> items = state.items();
  const std::span<const PackingState::Word> bits = state.candidates(b);
  const bool may_need = bin.max < highest;
  const auto too_large = [&](const PackingState::Item& i) { return i.size >= bin.min - lowest; };
  const auto first = may_need ? items.begin() : std::ranges::partition_point(items, too_large);
  for (int item = PackingState::next_in(bits, static_cast<int>(first - items.begin()));
       item < length(items) && items[item].size > bin.max - highest;
       item = PackingState::next_in(bits, items[item].next_smaller)) {
    const std::int64_t size = items[item].size;
    const auto smallest_without = [&](int n) {
      return std::max(smallest_[n], smallest_[n + 1] - size);
    };
    const std::int64_t below = std::min(largest_[k], largest_[k + 1] - size) + smallest_without(s);
    const std::int64_t above = smallest_without(s + k + 1) - smallest_without(s);
    if (below < bin.min - size && bin.max - size < above) findings_.barred.push_back(item);
    if (below < bin.min && bin.max < above) findings_.needed.push_back(item);
  }
}

void NoSumFilter::enforce(PackingState& state, int b) {
  state.raise_min(b, findings_.min);
  state.lower_max(b, findings_.max);
  for (const int first : findings_.needed) {
    for (int item = first; item < state.items()[first].next_smaller; ++item) {
      if (state.may_enter(item, b)) to_place_.emplace_back(item, b);
    }
  }
  for (const int first : findings_.barred) {
    for (int item = first; item < state.items()[first].next_smaller; ++item) state.forbid(item, b);
  }
}

}  // namespace binflow
