#include "lib/knapsack/conflict_knapsack.hpp"

#include <algorithm>

#include "lib/support/bundles.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {

constexpr std::int64_t max_cells = Budget::memory / 16;

void ConflictKnapsack::list_layers() {
  const PricingProblem& problem = *problem_;
  const bool takes_any_load = problem.loads.size() == 1 && problem.loads[0].low == 0 &&
                              problem.needs.empty() && !enumerates();
  for (int i = 0; i < length(problem.items); ++i) {
    const PricedItem& item = problem.items[i];
    if (item.price <= 0 && takes_any_load && problem.value_of_nothing() <= threshold()) continue;
    for_each_bundle(item.copies, [&](Count bundle) {
      layers_.push_back({item.group, i, bundle, bundle * item.size, bundle * item.price});
    });
  }
  const auto is_plain = [&](const Layer& layer) { return conflicts_of(layer.group).empty(); };
  std::ranges::sort(layers_, [&](const Layer& a, const Layer& b) {
    return std::tuple(is_plain(a), b.size, a.group) < std::tuple(is_plain(b), a.size, b.group);
  });
  first_plain_ = static_cast<int>(std::ranges::find_if(layers_, is_plain) - layers_.begin());

  suffixes_.assign(layers_.size() + 1, {});
  for (int l = 0; l < length(layers_); ++l)
    suffixes_[l + 1].max_room = std::max(suffixes_[l].max_room, capacity_ - layers_[l].size);
  for (int l = length(layers_) - 1; l >= 0; --l) {
    const Suffix& rest = suffixes_[l + 1];
    const bool denser =
        Wide{layers_[l].price} * rest.densest_size > Wide{rest.densest_price} * layers_[l].size;
    suffixes_[l].densest_price = denser ? layers_[l].price : rest.densest_price;
    suffixes_[l].densest_size = denser ? layers_[l].size : rest.densest_size;
  }
  budget_->spend(100 * std::ssize(layers_));
}

std::int64_t ConflictKnapsack::cells_needed(int shift) const {
  std::int64_t cells = (suffixes_.back().max_room >> shift) + 1;
  for (int l = 1; l < length(layers_) && cells <= 2 * max_cells; ++l) {
    if (layers_[l].size <= suffixes_[l].max_room) cells += (suffixes_[l].max_room >> shift) + 1;
  }
  return cells;
}

/// Returns false if the budget runs out.
bool ConflictKnapsack::build_table() {
  shift_ = 0;
  while (cells_needed(shift_) > cell_budget_ && capacity_ >> shift_ > 0) ++shift_;
  if (const std::int64_t cells = cells_needed(shift_); cells_at_hand_ < cells) {
    cells_.reset();
    cells_at_hand_ = 0;
    cells_ = std::make_unique_for_overwrite<std::int64_t[]>(cells + cells / 8);
    cells_at_hand_ = cells + cells / 8;
  }
  std::int64_t* row = cells_.get();
  Size width = (suffixes_.back().max_room >> shift_) + 1;
  // On a grid, the room left says too little about the load.
  std::fill_n(row, width, shift_ == 0 ? unreached_value : 0);
  for (const auto& [low, high, charge] : problem_->loads) {
    if (shift_ > 0 || capacity_ - high >= width) continue;
    std::fill(row + (capacity_ - high), row + std::min(width, capacity_ - low + 1), -charge);
  }
  suffixes_.back().best = row;
  for (int l = length(layers_) - 1; l >= 1; --l) {
    if (layers_[l].size <= suffixes_[l].max_room) {
      row += width;
      width = (suffixes_[l].max_room >> shift_) + 1;
      kernel_(suffixes_[l + 1].best, row, width, layers_[l].size >> shift_, layers_[l].price);
      if (budget_->runs_out(width / 2)) return false;
    }
    suffixes_[l].best = row;
  }
  return true;
}

bool ConflictKnapsack::fits_further(const Layer& layer) const {
  return rooms_.empty() ||
         copies_that_fit(problem_->sizes_of(layer.item), rooms_, layer.copies) == layer.copies;
}

/// What ending the path with this room adds to its value.
std::int64_t ConflictKnapsack::final_value(Size room) const {
  for (int r = 0; r < length(problem_->needs); ++r) {
    if (problem_->rooms[r] - rooms_[r] < problem_->needs[r]) return unreached_value;
  }
  const Size load = capacity_ - room;
  const auto loads = std::ranges::lower_bound(problem_->loads, load, {}, &LoadCharge::high);
  return loads->low <= load ? -loads->charge : unreached_value;
}

/// Appends the layers whose taking could beat the best so far, the most promising first.
void ConflictKnapsack::list_steps(int from, Size room, std::int64_t value) {
  const std::size_t first = steps_.size();
  const std::int64_t needed = best_ - value;
  const auto try_layers = [&](int begin, int end) {
    const auto too_large = [&](const Layer& layer) { return layer.size > room; };
    begin = static_cast<int>(
        std::partition_point(layers_.begin() + begin, layers_.begin() + end, too_large) -
        layers_.begin());
    int l = begin;
    for (; l < end; ++l) {
      if (from > 0 && (l - begin) % tuning::knapsack_bound_interval == 0 &&
          suffixes_[l].best[room >> shift_] <= needed)
        break;
      const Layer& layer = layers_[l];
      const Suffix& rest = suffixes_[l + 1];
      const std::int64_t gain = layer.price + rest.best[(room - layer.size) >> shift_];
      if (gain <= needed || !may_join(layer.group) || !fits_further(layer)) continue;
      if (shift_ > 0 && rest.densest_size > 0 &&
          Wide{room - layer.size} * rest.densest_price <=
              Wide{needed - layer.price} * rest.densest_size) {
        continue;
      }
      steps_.push_back({value + gain, l});
    }
    budget_->spend(20 + 2 * (l - begin));
  };
  if (from < first_plain_) try_layers(from, first_plain_);
  try_layers(std::max(from, first_plain_), length(layers_));
  rank_steps(first);
}

Size ConflictKnapsack::advance(int layer, Size room) {
  occupy(rooms_, problem_->sizes_of(layers_[layer].item), layers_[layer].copies);
  return room - layers_[layer].size;
}

void ConflictKnapsack::retreat(int layer) {
  occupy(rooms_, problem_->sizes_of(layers_[layer].item), -layers_[layer].copies);
}

ConflictKnapsack::Result ConflictKnapsack::maximise(const PricingProblem& problem,
                                                    std::int64_t threshold, Budget& budget) {
  capacity_ = problem.capacity();
  rooms_ = problem.rooms;
  reset(problem, threshold, budget);
  list_layers();
  if (enumerates()) cell_budget_ = std::max(cell_budget_, max_cells / 4);
  for (;; cell_budget_ *= 2) {
    if (!build_table()) return {std::max(threshold, max_knapsack_value), std::nullopt};
    const bool can_refine = shift_ > 0 && cell_budget_ < max_cells && !enumerates();
    begin_search(tuning::knapsack_patience + cells_needed(shift_),
                 [this, can_refine] { return !has_found() && !can_refine; });
    steps_.clear();
    list_steps(0, capacity_, 0);
    Result found = search_steps(capacity_);
    if (!stopped_ || has_found() || !can_refine || budget.is_spent()) return found;
  }
}

void ConflictKnapsack::diversify(int most, const std::function<void(Pattern)>& take) {
  const std::int64_t before = budget_->work();
  diversify_steps(capacity_, most, take);
  // A grid says nothing of a least load, so there a finer table is the cheaper way to find them.
  if (problem_->loads[0].low > 0 && shift_ > 0 && cell_budget_ < max_cells / 4 &&
      budget_->work() - before > cell_budget_)
    cell_budget_ *= 2;
}

}  // namespace binflow
