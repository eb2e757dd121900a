#include "lib/knapsack/colour_knapsack.hpp"

#include <algorithm>

#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

std::int64_t* ColourKnapsack::add_row(Origin origin) {
  last_ = length(origins_);
  origins_.push_back(origin);
  return &cells_[last_ * width_];
}

int ColourKnapsack::extend(int from, int first_layer, int end_layer) {
  for (int l = first_layer; l < end_layer; ++l, from = last_) {
    kernel_(row(from), add_row({from, l}), static_cast<std::int64_t>(width_), layers_[l].weight,
            layers_[l].price);
  }
  return from;
}

std::optional<std::int64_t> ColourKnapsack::solve(std::span<KnapsackItem> items, int most_colours,
                                                  int capacity, Fill fill) {
  std::ranges::sort(items, {}, [](const auto& item) { return std::pair(item.colour, item.group); });
  split_into_bundles(items, capacity, fill, layers_);
  std::vector<int> starts;
  for (int l = 0; l < length(layers_); ++l) {
    if (layers_[l].colour != (l == 0 ? KnapsackItem::no_colour : layers_[l - 1].colour))
      starts.push_back(l);
  }
  width_ = capacity + std::size_t{1};
  const Wide cells =
      (1 + Wide{std::max(most_colours, 1)} * (layers_.size() + starts.size())) * width_;
  if (length(starts) <= most_colours || cells > tuning::knapsack_colour_cells) return std::nullopt;
  cells_.resize(std::max(cells_.size(), static_cast<std::size_t>(cells)));
  starts.push_back(length(layers_));

  origins_.clear();
  std::fill_n(add_row({}), width_, fill == Fill::at_most ? 0 : unreached_value);
  cells_[0] = 0;
  std::vector<int> best(most_colours + 1, extend(0, 0, starts[0]));
  for (std::size_t s = 0; s + 1 < starts.size(); ++s) {
    for (int used = most_colours; used > 0; --used) {
      const int with = extend(best[used - 1], starts[s], starts[s + 1]);
      std::transform(row(with), row(with) + width_, row(best[used]),
                     add_row({best[used], none, with}),
                     [](std::int64_t a, std::int64_t b) { return std::max(a, b); });
      best[used] = last_;
    }
  }
  last_ = best.back();
  return 50 * std::ssize(items) + std::ssize(origins_) * (10 + capacity / 2);
}

Pattern ColourKnapsack::best_pattern(int weight) const {
  Pattern pattern;
  for (int at = last_; at > 0;) {
    const auto [from, layer, other] = origins_[at];
    const bool gained = row(at)[weight] != row(from)[weight];
    at = gained && layer == none ? other : from;
    if (!gained || layer == none) continue;
    add_copies(pattern, layers_[layer].group, layers_[layer].copies);
    weight -= layers_[layer].weight;
  }
  return pattern;
}

}  // namespace binflow
