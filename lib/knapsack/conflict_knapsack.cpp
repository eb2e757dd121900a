#include "lib/knapsack/conflict_knapsack.hpp"

#include <algorithm>

#include "lib/support/bundles.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

constexpr std::int64_t unreached = -(std::int64_t{1} << 62);
constexpr std::int64_t max_cells = std::int64_t{1} << 26;
constexpr std::int64_t work_per_layer = 2;

}  // namespace

void ConflictKnapsack::list_layers(const PricingProblem& problem) {
  for (const PricedItem& item : problem.items) {
    if (item.price == 0 && max_waste_ >= capacity_) continue;
    for_each_bundle(item.copies, [&](Count bundle) {
      layers_.push_back({item.group, bundle, bundle * item.size, bundle * item.price});
    });
  }
  const auto is_plain = [&](const Layer& layer) { return rivals_[layer.group].empty(); };
  std::sort(layers_.begin(), layers_.end(), [&](const Layer& a, const Layer& b) {
    return std::tuple(is_plain(a), b.size, a.group) < std::tuple(is_plain(b), a.size, b.group);
  });
  first_plain_ =
      static_cast<int>(std::find_if(layers_.begin(), layers_.end(), is_plain) - layers_.begin());

  suffixes_.assign(layers_.size() + 1, {});
  for (int l = 0; l < length(layers_); ++l) {
    suffixes_[l + 1].max_room = std::max(suffixes_[l].max_room, capacity_ - layers_[l].size);
  }
  for (int l = length(layers_) - 1; l >= 0; --l) {
    const Suffix& rest = suffixes_[l + 1];
    const bool denser =
        Wide{layers_[l].price} * rest.densest_size > Wide{rest.densest_price} * layers_[l].size;
    suffixes_[l].densest_price = denser ? layers_[l].price : rest.densest_price;
    suffixes_[l].densest_size = denser ? layers_[l].size : rest.densest_size;
  }
  work_ += 100 * std::int64_t{length(layers_)};
}

std::int64_t ConflictKnapsack::cells_needed(int shift) const {
  std::int64_t cells = (suffixes_.back().max_room >> shift) + 1;
  for (int l = 1; l < length(layers_) && cells <= 2 * max_cells; ++l) {
    if (layers_[l].size <= suffixes_[l].max_room) cells += (suffixes_[l].max_room >> shift) + 1;
  }
  return cells;
}

void ConflictKnapsack::build_table() {
  shift_ = 0;
  while (cells_needed(shift_) > cell_budget_ && capacity_ >> shift_ > 0) ++shift_;
  const std::int64_t cells = cells_needed(shift_);
  if (std::ssize(cells_) < cells) {
    cells_ = {};
    cells_.resize(cells + cells / 8);
  }
  work_ += cells / 2;

  std::int64_t* row = cells_.data();
  Size width = (suffixes_.back().max_room >> shift_) + 1;
  // On a grid, the room left says too little about the waste.
  const Size acceptable = shift_ == 0 ? std::min(width, max_waste_ + 1) : width;
  std::fill_n(row, acceptable, 0);
  std::fill_n(row + acceptable, width - acceptable, unreached);
  suffixes_.back().best = row;
  for (int l = length(layers_) - 1; l >= 1; --l) {
    if (layers_[l].size <= suffixes_[l].max_room) {
      row += width;
      width = (suffixes_[l].max_room >> shift_) + 1;
      kernel_(suffixes_[l + 1].best, row, width, layers_[l].size >> shift_, layers_[l].price);
    }
    suffixes_[l].best = row;
  }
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
      if (from > 0 && (l - begin) % 8 == 0 && suffixes_[l].best[room >> shift_] <= needed) break;
      const Layer& layer = layers_[l];
      const Suffix& rest = suffixes_[l + 1];
      const std::int64_t gain = layer.price + rest.best[(room - layer.size) >> shift_];
      if (gain <= needed || blocked_[layer.group] > 0) continue;
      if (shift_ > 0 && Wide{room - layer.size} * rest.densest_price <=
                            Wide{needed - layer.price} * rest.densest_size) {
        continue;
      }
      steps_.push_back({value + gain, l});
    }
    work_ += 20 + work_per_layer * (l - begin);
  };
  if (from < first_plain_) try_layers(from, first_plain_);
  try_layers(std::max(from, first_plain_), length(layers_));
  std::sort(steps_.begin() + static_cast<std::ptrdiff_t>(first), steps_.end(),
            [](const Step& a, const Step& b) {
              return std::pair(b.bound, a.layer) < std::pair(a.bound, b.layer);
            });
  work_ += 20 * static_cast<std::int64_t>(steps_.size() - first);
}

void ConflictKnapsack::take_step(int layer, Size room, std::int64_t value) {
  room -= layers_[layer].size;
  value += layers_[layer].price;
  enter(layer);
  if (room <= max_waste_) offer(value);
  const std::size_t first = steps_.size();
  list_steps(layer + 1, room, value);
  for (std::size_t s = first; s < steps_.size() && steps_[s].bound > best_ && !must_stop(); ++s) {
    take_step(steps_[s].layer, room, value);
  }
  steps_.resize(first);
  leave();
}

ConflictKnapsack::Result ConflictKnapsack::maximise(const PricingProblem& problem,
                                                    std::int64_t threshold,
                                                    const Interrupt& interrupt) {
  constexpr std::int64_t least_patience = 200'000;
  capacity_ = problem.capacity;
  max_waste_ = problem.max_waste;
  reset(problem, threshold);
  list_layers(problem);
  const auto interrupted = [&] { return interrupt && interrupt(); };
  while (true) {
    build_table();
    const bool can_refine = shift_ > 0 && cell_budget_ < max_cells;
    begin_search(least_patience + cells_needed(shift_),
                 [&] { return !has_found() && !can_refine && !interrupted(); });
    steps_.clear();
    list_steps(0, capacity_, 0);
    std::size_t s = 0;
    for (; s < steps_.size() && steps_[s].bound > best_; ++s) {
      take_step(steps_[s].layer, capacity_, 0);
      if (must_stop()) break;
    }
    if (stopped_ && !has_found() && !interrupted()) {
      cell_budget_ *= 2;
      continue;
    }
    return result(stopped_ ? steps_[s].bound : 0);
  }
}

// Each first item gets a short search of its own.
void ConflictKnapsack::diversify(int most, const std::function<bool(const Pattern&)>& take) {
  constexpr int most_uses = 8;
  std::vector<int> starts;
  starts.reserve(steps_.size());
  for (const Step& step : steps_) starts.push_back(step.layer);
  diversify_from(starts, 20 * work_per_layer * length(layers_), most_uses, most, take,
                 [&](int layer) { take_step(layer, capacity_, 0); });
}

}  // namespace binflow
