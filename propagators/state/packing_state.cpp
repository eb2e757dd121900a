#include "propagators/state/packing_state.hpp"

#include <algorithm>

namespace binflow {

PackingState::PackingState(std::pmr::memory_resource* memory)
    : items_(memory),
      bins_(memory),
      matrix_(memory),
      forced_(memory),
      log_{std::pmr::vector<Pair>(memory), std::pmr::vector<Pair>(memory)} {}

PackingState::PackingState(const PackingState& original, std::pmr::memory_resource* memory)
    : PackingState(memory) {
  *this = original;
}

PackingState::PackingState(std::span<const int> sizes, const IndependentPart& part,
                           bool keeps_weightless, std::pmr::memory_resource* memory)
    : PackingState(memory) {
  const int bins = length(part.bins);
  items_.reserve(part.items.size());
  bins_.reserve(bins);
  for (const int id : part.items) {
    if (sizes[id] > 0 || keeps_weightless) items_.push_back({id, sizes[id], bins});
    open_size_ += sizes[id];
  }
  std::ranges::stable_sort(items_, std::greater{}, &Item::size);
  link_sizes();
  open_items_ = length(items_);
  failed_ = bins == 0 && !items_.empty();

  words_ = divide_up(open_items_, word_bits);
  std::vector<Word> everything(words_);
  for (int item = 0; item < open_items_; ++item) {
    everything[word_of(item, 0)] |= bit_of(item);
    if (bins == 1) forced_.push_back(item);
  }
  matrix_.reserve(words_ * bins);
  for (const int id : part.bins) {
    bins_.push_back({id, open_items_, 0, open_size_, 0, open_size_, all_stages});
    matrix_.insert(matrix_.end(), everything.begin(), everything.end());
  }
}

void PackingState::link_sizes() {
  for (int item = length(items_) - 1; item >= 0; --item) {
    const bool same = item + 1 < length(items_) && items_[item + 1].size == items_[item].size;
    items_[item].next_smaller = same ? items_[item + 1].next_smaller : item + 1;
  }
}

void PackingState::drop_candidate(int item, int bin) {
  matrix_[word_of(item, bin)] &= ~bit_of(item);
  --bins_[bin].candidates;
  bins_[bin].possible -= items_[item].size;
  touch(bins_[bin]);
}

void PackingState::forbid(int item, int bin) {
  if (!may_enter(item, bin)) return;
  drop_candidate(item, bin);
  log_.forbidden.push_back({item, bin});
  const int choices = --items_[item].choices;
  if (choices == 1) forced_.push_back(item);
  if (choices == 0) fail();
}

void PackingState::place(int item, int bin) {
  if (!may_enter(item, bin)) return fail();
  for (int other = 0; other < length(bins_); ++other) {
    if (may_enter(item, other)) drop_candidate(item, other);
  }
  const int size = items_[item].size;
  items_[item].choices = 0;
  --open_items_;
  open_size_ -= size;
  Bin& target = bins_[bin];
  target.packed += size;
  target.min = std::max<std::int64_t>(0, target.min - size);
  target.max -= size;
  if (target.max < 0) fail();
  log_.placed.push_back({item, bin});
}

void PackingState::place_forced_items() {
  for (const int item : forced_) {
    for (int bin = 0; bin < length(bins_) && items_[item].choices == 1; ++bin) {
      if (may_enter(item, bin)) place(item, bin);
    }
  }
  forced_.clear();
}

void PackingState::raise_min(int bin, std::int64_t min) {
  Bin& target = bins_[bin];
  if (min <= target.min) return;
  target.min = min;
  touch(target);
  if (target.min > target.max) fail();
}

void PackingState::lower_max(int bin, std::int64_t max) {
  Bin& target = bins_[bin];
  if (max >= target.max) return;
  target.max = max;
  touch(target);
  if (target.min > target.max) fail();
}

void PackingState::compact() {
  const int old_items = length(items_);
  std::vector<int> moved_to(old_items);
  for (int item = 0, kept = 0; item < old_items; ++item) {
    moved_to[item] = kept;
    if (items_[item].choices > 0) ++kept;
  }
  const std::size_t words = divide_up(open_items_, word_bits);
  std::vector<Word> row;
  auto end = matrix_.begin();
  for (int bin = 0; bin < length(bins_); ++bin) {
    if (bins_[bin].candidates == 0) continue;
    row.assign(words, 0);
    const std::span<const Word> old_row = candidates(bin);
    for (int item = next_in(old_row, 0); item < old_items; item = next_in(old_row, item + 1))
      row[moved_to[item] / word_bits] |= bit_of(moved_to[item]);
    end = std::copy(row.begin(), row.end(), end);
  }
  matrix_.erase(end, matrix_.end());
  words_ = words;
  std::erase_if(items_, [](const Item& item) { return item.choices == 0; });
  std::erase_if(bins_, [](const Bin& bin) { return bin.candidates == 0; });
  link_sizes();
}

}  // namespace binflow
