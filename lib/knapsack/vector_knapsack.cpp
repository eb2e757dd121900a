#include "lib/knapsack/vector_knapsack.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lib/support/bundles.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

/// The multipliers of the dimensions add up to about this.
constexpr double all_multipliers = 1 << 30;

}  // namespace

void VectorKnapsack::list_layers(const PricingProblem& problem) {
  rooms_ = problem.rooms;
  for (int i = 0; i < length(problem.items); ++i) {
    const PricedItem& item = problem.items[i];
    if (item.price <= 0) continue;
    for_each_bundle(item.copies, [&](Count bundle) {
      layers_.push_back({item.group, i, bundle, bundle * item.price});
    });
  }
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
  value += layers_[layer].price;
  enter(layer);
  offer(value);
  for (std::size_t d = 0; d < dimensions; ++d) rooms_[d] -= sizes_[layer * dimensions + d];
  const std::size_t first = candidates_.size();
  for (std::size_t c = from; c < end; ++c) {
    const int other = candidates_[c].layer;
    std::size_t d = 0;
    while (d < dimensions && sizes_[other * dimensions + d] <= rooms_[d]) ++d;
    if (d == dimensions && other != layer && blocked_[layers_[other].group] == 0)
      candidates_.push_back({other});
  }
  work_ += 20 + static_cast<std::int64_t>((end - from) * (3 + dimensions / 4));
  branch(first, room - layers_[layer].weight, value);
  candidates_.resize(first);
  for (std::size_t d = 0; d < dimensions; ++d) rooms_[d] += sizes_[layer * dimensions + d];
  leave();
}

/// Tries each of the last candidates, from `first` on, as the next layer taken.
void VectorKnapsack::branch(std::size_t first, Size room, std::int64_t value) {
  const std::size_t end = candidates_.size();
  if (!clique_best_.empty()) bound_by_cliques(first);
  for (std::size_t c = first; c < end; ++c) {
    if (!clique_best_.empty() && value + candidates_[c].clique_bound <= best_) return;
    if (value + dantzig_bound(c, end, room) <= best_) return;
    if (must_stop()) return;
    take_step(candidates_[c].layer, c + 1, end, room, value);
  }
}

ExactKnapsack::Result VectorKnapsack::maximise(const PricingProblem& problem,
                                               std::int64_t threshold, const Interrupt& interrupt) {
  constexpr std::int64_t patience = 500'000;
  reset(problem, threshold);
  list_layers(problem);
  tune_weights(problem);
  find_cliques();
  begin_search(patience, [&] { return !has_found() && !(interrupt && interrupt()); });
  branch(0, weighted_room_, 0);
  return result(stopped_ ? dantzig_bound(0, layers_.size(), weighted_room_) : 0);
}

// Each item gets a short search for contents that hold it.
void VectorKnapsack::diversify(int most, const std::function<bool(const Pattern&)>& take) {
  constexpr int most_uses = 5;
  std::vector<int> starts(layers_.size());
  std::iota(starts.begin(), starts.end(), 0);
  diversify_from(starts, 100 * std::ssize(layers_), most_uses, most, take,
                 [&](int layer) { take_step(layer, 0, layers_.size(), weighted_room_, 0); });
}

}  // namespace binflow
