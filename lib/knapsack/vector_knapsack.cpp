#include "lib/knapsack/vector_knapsack.hpp"

#include <algorithm>
#include <cmath>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

/// The multipliers of the dimensions add up to about this.
constexpr double all_multipliers = 1 << 30;

}  // namespace

void VectorKnapsack::list_layers(const PricingProblem& problem) {
  problem.list_rivals(rivals_);
  blocked_.assign(rivals_.size(), 0);
  rooms_ = problem.rooms;
  layers_.clear();
  for (int i = 0; i < length(problem.items); ++i) {
    const PricedItem& item = problem.items[i];
    for (Count bundle = 1, left = item.price > 0 ? item.copies : 0; left > 0;
         left -= bundle, bundle *= 2) {
      bundle = std::min(bundle, left);
      layers_.push_back({item.group, i, bundle, bundle * item.price});
    }
  }
  work_ += 5 * std::ssize(problem.conflicts);
}

/// Weights are rounded down, so contents that fit in every dimension also fit in their sum.
void VectorKnapsack::weigh(const PricingProblem& problem, const std::vector<Size>& multipliers) {
  const std::size_t dimensions = rooms_.size();
  weighted_room_ = 0;
  for (const Size multiplier : multipliers) weighted_room_ += multiplier;
  for (Layer& layer : layers_) {
    layer.weight = 0;
    for (std::size_t d = 0; d < dimensions; ++d) {
      const Size size = layer.copies * problem.sizes[layer.item * dimensions + d];
      if (size > 0) layer.weight += static_cast<Size>(Wide{multipliers[d]} * size / rooms_[d]);
    }
  }
  std::sort(layers_.begin(), layers_.end(), [](const Layer& a, const Layer& b) {
    return std::tuple(Wide{a.price} * b.weight, a.price, b.item) >
           std::tuple(Wide{b.price} * a.weight, b.price, a.item);
  });
  work_ += std::ssize(layers_) * (100 + 10 * length(rooms_));
}

void VectorKnapsack::list_all() {
  candidates_.clear();
  for (int l = 0; l < length(layers_); ++l) candidates_.push_back({l});
}

/// Shifts weight toward the dimensions that the fractional solution overfills.
void VectorKnapsack::tune_weights(const PricingProblem& problem) {
  const std::size_t dimensions = rooms_.size();
  const int rounds = dimensions > 1 ? 8 : 1;
  std::vector<double> shares(dimensions, 1);
  std::vector<Size> multipliers(dimensions);
  std::vector<Size> best;
  std::int64_t best_bound = std::numeric_limits<std::int64_t>::max();
  list_all();
  for (int round = 0; round < rounds; ++round) {
    double total = 0;
    for (const double share : shares) total += share;
    for (std::size_t d = 0; d < dimensions; ++d)
      multipliers[d] = static_cast<Size>(shares[d] / total * all_multipliers);
    weigh(problem, multipliers);
    if (const std::int64_t bound = dantzig_bound(0, layers_.size(), weighted_room_);
        bound < best_bound) {
      best_bound = bound;
      best = multipliers;
    }
    std::vector<double> used(dimensions);
    Size room = weighted_room_;
    for (auto layer = layers_.begin(); layer != layers_.end() && room > 0;
         room -= (layer++)->weight) {
      const double part =
          layer->weight > room ? static_cast<double>(room) / static_cast<double>(layer->weight) : 1;
      for (std::size_t d = 0; d < dimensions; ++d) {
        used[d] +=
            part *
            static_cast<double>(layer->copies * problem.sizes[layer->item * dimensions + d]) /
            static_cast<double>(std::max<Size>(rooms_[d], 1));
      }
    }
    for (std::size_t d = 0; d < dimensions; ++d)
      shares[d] *= std::exp(std::clamp(used[d] - 1, -1.0, 1.0) / (1 + round));
  }
  if (best != multipliers) weigh(problem, best);
  sizes_.clear();
  for (const Layer& layer : layers_) {
    for (std::size_t d = 0; d < dimensions; ++d)
      sizes_.push_back(layer.copies * problem.sizes[layer.item * dimensions + d]);
  }
}

/// Each layer joins the first clique that it conflicts with in full.
void VectorKnapsack::find_cliques() {
  clique_best_.clear();
  const auto is_empty = [](const std::vector<int>& rivals) { return rivals.empty(); };
  if (std::all_of(rivals_.begin(), rivals_.end(), is_empty)) return;
  std::vector<std::vector<int>> cliques;
  for (Layer& layer : layers_) {
    for (const int rival : rivals_[layer.group]) ++blocked_[rival];
    const auto clique =
        std::find_if(cliques.begin(), cliques.end(), [&](const std::vector<int>& groups) {
          return std::all_of(groups.begin(), groups.end(),
                             [&](int group) { return blocked_[group] > 0; });
        });
    layer.clique = static_cast<int>(clique - cliques.begin());
    cliques.resize(std::max(length(cliques), layer.clique + 1));
    cliques[layer.clique].push_back(layer.group);
    for (const int rival : rivals_[layer.group]) --blocked_[rival];
    work_ += 2 * length(cliques) + 2 * length(rivals_[layer.group]);
  }
  clique_best_.resize(cliques.size());
}

void VectorKnapsack::bound_by_cliques(std::size_t first) {
  std::int64_t total = 0;
  for (std::size_t c = candidates_.size(); c-- > first;) {
    const Layer& layer = layers_[candidates_[c].layer];
    std::int64_t& best = clique_best_[layer.clique];
    // The cap is above any contents, and keeps the sum in range.
    total = std::min(total + std::max<std::int64_t>(0, layer.price - best), std::int64_t{1} << 61);
    best = std::max(best, layer.price);
    candidates_[c].clique_bound = total;
  }
  for (std::size_t c = first; c < candidates_.size(); ++c)
    clique_best_[layers_[candidates_[c].layer].clique] = 0;
}

std::int64_t VectorKnapsack::dantzig_bound(std::size_t from, std::size_t end, Size room) const {
  constexpr std::int64_t above_any_contents = std::int64_t{1} << 61;
  std::int64_t value = 0;
  for (; from < end && value < above_any_contents; ++from) {
    const Layer& layer = layers_[candidates_[from].layer];
    if (layer.weight > room) return value + (layer.price / layer.weight + 1) * room;
    room -= layer.weight;
    value += layer.price;
  }
  return value;
}

/// Takes a layer, and goes on with those among the candidates `from..end` that it leaves possible.
void VectorKnapsack::take_step(int layer, std::size_t from, std::size_t end, Size room,
                               std::int64_t value) {
  const std::size_t dimensions = rooms_.size();
  const std::vector<int>& rivals = rivals_[layers_[layer].group];
  value += layers_[layer].price;
  path_.push_back(layer);
  if (value > best_) {
    best_ = value;
    best_path_ = path_;
  }
  for (std::size_t d = 0; d < dimensions; ++d) rooms_[d] -= sizes_[layer * dimensions + d];
  for (const int rival : rivals) ++blocked_[rival];
  const std::size_t first = candidates_.size();
  for (std::size_t c = from; c < end; ++c) {
    const int other = candidates_[c].layer;
    std::size_t d = 0;
    while (d < dimensions && sizes_[other * dimensions + d] <= rooms_[d]) ++d;
    if (d == dimensions && other != layer && blocked_[layers_[other].group] == 0)
      candidates_.push_back({other});
  }
  work_ += 20 + 2 * length(rivals) + static_cast<std::int64_t>((end - from) * (3 + dimensions / 4));
  branch(first, room - layers_[layer].weight, value);
  candidates_.resize(first);
  for (const int rival : rivals) --blocked_[rival];
  for (std::size_t d = 0; d < dimensions; ++d) rooms_[d] += sizes_[layer * dimensions + d];
  path_.pop_back();
}

/// Tries each of the last candidates, from `first` on, as the next layer taken.
void VectorKnapsack::branch(std::size_t first, Size room, std::int64_t value) {
  const std::size_t end = candidates_.size();
  if (!clique_best_.empty()) bound_by_cliques(first);
  for (std::size_t c = first; c < end; ++c) {
    if (!clique_best_.empty() && value + candidates_[c].clique_bound <= best_) return;
    if (value + dantzig_bound(c, end, room) <= best_) return;
    if (!stopped_ && work_ > work_limit_) stopped_ = !may_go_on_();
    if (stopped_) return;
    take_step(candidates_[c].layer, c + 1, end, room, value);
  }
}

Pattern VectorKnapsack::best_pattern() const {
  Pattern pattern;
  for (const int l : best_path_) add_copies(pattern, layers_[l].group, layers_[l].copies);
  return pattern;
}

ExactKnapsack::Result VectorKnapsack::maximise(const PricingProblem& problem,
                                               std::int64_t threshold, const Interrupt& interrupt) {
  constexpr std::int64_t patience = 500'000;
  list_layers(problem);
  tune_weights(problem);
  find_cliques();
  best_ = threshold_ = threshold;
  stopped_ = false;
  work_limit_ = work_ + patience;
  may_go_on_ = [&] {
    work_limit_ = work_ + patience;
    return best_ == threshold && !(interrupt && interrupt());
  };
  branch(0, weighted_room_, 0);
  Result result{
      stopped_ ? std::max(best_, dantzig_bound(0, layers_.size(), weighted_room_)) : best_,
      std::nullopt};
  if (best_ > threshold) result.pattern = best_pattern();
  return result;
}

// Each item gets a short search for contents that hold it, in which overused items are blocked.
void VectorKnapsack::diversify(int most, const std::function<bool(const Pattern&)>& take) {
  constexpr int most_uses = 5;
  constexpr int patience = 100;
  may_go_on_ = [] { return false; };
  std::vector<int> uses(blocked_.size());
  for (int l = 0; l < length(layers_) && most > 0; ++l) {
    if (blocked_[layers_[l].group] > 0) continue;
    best_ = threshold_;
    stopped_ = false;
    work_limit_ = work_ + patience * std::ssize(layers_);
    take_step(l, 0, layers_.size(), weighted_room_, 0);
    if (best_ == threshold_ || !take(best_pattern())) continue;
    --most;
    for (const PatternEntry& entry : best_pattern()) {
      if (++uses[entry.group] == most_uses) ++blocked_[entry.group];
    }
  }
}

}  // namespace binflow
