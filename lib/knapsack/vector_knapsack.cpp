#include "lib/knapsack/vector_knapsack.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lib/support/bundles.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {

void VectorKnapsack::list_layers() {
  const PricingProblem& problem = *problem_;
  const bool first_counts = problem.capacity() > 0;
  rooms_.assign(first_counts ? 1 : 0, problem.capacity());
  rooms_.insert(rooms_.end(), problem.rooms.begin(), problem.rooms.end());
  item_sizes_.clear();
  for (int i = 0; i < length(problem.items); ++i) {
    const PricedItem& item = problem.items[i];
    if (first_counts) item_sizes_.push_back(item.size);
    item_sizes_.insert(item_sizes_.end(), problem.sizes_of(i).begin(), problem.sizes_of(i).end());
    if ((item.price <= 0 && !enumerates()) || !may_join(item.group)) continue;
    for_each_bundle(item.copies, [&](Count bundle) {
      layers_.push_back({item.group, i, bundle, bundle * item.price});
    });
  }
}

/// Weights are rounded down, so contents that fit in every dimension also fit in their sum.
void VectorKnapsack::weigh(const std::vector<Size>& multipliers) {
  weighted_room_ = std::accumulate(multipliers.begin(), multipliers.end(), Size{0});
  for (Layer& layer : layers_) {
    layer.weight = 0;
    for (std::size_t d = 0; d < rooms_.size(); ++d) {
      const Size size = size_of(layer, d);
      if (size > 0) layer.weight += static_cast<Size>(Wide{multipliers[d]} * size / rooms_[d]);
    }
  }
  std::ranges::sort(layers_, [](const Layer& a, const Layer& b) {
    return std::tuple(Wide{a.price} * b.weight, a.price, b.item) >
           std::tuple(Wide{b.price} * a.weight, b.price, a.item);
  });
  budget_->spend(std::ssize(layers_) * (100 + 10 * std::ssize(rooms_)));
}

/// Shifts weight toward the dimensions that the fractional solution overfills.
void VectorKnapsack::tune_weights() {
  const std::size_t dimensions = rooms_.size();
  const int rounds = dimensions > 1 ? tuning::vector_weight_rounds : 1;
  std::vector<double> shares(dimensions, 1);
  std::vector<Size> multipliers(dimensions);
  std::vector<Size> best;
  std::int64_t best_bound = std::numeric_limits<std::int64_t>::max();
  candidates_.clear();
  for (int l = 0; l < length(layers_); ++l) candidates_.push_back({l});
  for (int round = 0; round < rounds && (round == 0 || !budget_->runs_out(0)); ++round) {
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (std::size_t d = 0; d < dimensions; ++d)
      multipliers[d] = static_cast<Size>(shares[d] / total * tuning::vector_total_weight);
    weigh(multipliers);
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
        const auto whole = static_cast<double>(std::max<Size>(rooms_[d], 1));
        used[d] += part * static_cast<double>(size_of(*layer, d)) / whole;
      }
    }
    for (std::size_t d = 0; d < dimensions; ++d)
      shares[d] *= std::exp(std::clamp(used[d] - 1, -1.0, 1.0) / (1 + round));
  }
  if (best != multipliers) weigh(best);
  sizes_.clear();
  lightest_ = weighted_room_;
  for (const Layer& layer : layers_) {
    lightest_ = std::min(lightest_, layer.weight);
    for (std::size_t d = 0; d < dimensions; ++d) sizes_.push_back(size_of(layer, d));
  }
}

/// Each layer joins the first clique that it conflicts with in full.
void VectorKnapsack::find_cliques() {
  clique_best_.clear();
  const auto is_free = [&](const Layer& layer) { return conflicts_of(layer.group).empty(); };
  if (std::ranges::all_of(layers_, is_free)) return;
  std::vector<std::vector<int>> cliques;
  for (Layer& layer : layers_) {
    const std::span<const int> conflicts = conflicts_of(layer.group);
    for (const int conflicting : conflicts) ++blocked_[conflicting];
    const auto clique = std::ranges::find_if(cliques, [&](const std::vector<int>& groups) {
      return std::ranges::all_of(groups, [&](int group) { return blocked_[group] > 0; });
    });
    layer.clique = static_cast<int>(clique - cliques.begin());
    cliques.resize(std::max(length(cliques), layer.clique + 1));
    cliques[layer.clique].push_back(layer.group);
    for (const int conflicting : conflicts) --blocked_[conflicting];
    if (budget_->runs_out(2 * (std::ssize(cliques) + std::ssize(conflicts)))) return;
  }
  clique_best_.resize(cliques.size());
}

void VectorKnapsack::bound_by_cliques(std::size_t first) {
  std::int64_t total = 0;
  for (std::size_t c = candidates_.size(); c-- > first;) {
    const Layer& layer = layers_[candidates_[c].layer];
    std::int64_t& best = clique_best_[layer.clique];
    total += std::max<std::int64_t>(0, layer.price - best);
    best = std::max(best, layer.price);
    candidates_[c].clique_bound = total;
  }
  for (std::size_t c = first; c < candidates_.size(); ++c)
    clique_best_[layers_[candidates_[c].layer].clique] = 0;
}

std::int64_t VectorKnapsack::dantzig_bound(std::size_t from, std::size_t end, Size room) const {
  std::int64_t value = 0;
  for (; from < end; ++from) {
    const Layer& layer = layers_[candidates_[from].layer];
    if (layer.weight > room) return value + (layer.price / layer.weight + 1) * room;
    room -= layer.weight;
    value += layer.price;
  }
  return value;
}

/// Takes a layer, and goes on with those of the frame's candidates that it leaves possible.
void VectorKnapsack::take_step(int layer, Frame from) {
  const std::size_t dimensions = rooms_.size();
  const std::int64_t value = from.value + layers_[layer].price;
  const Size room = from.room - layers_[layer].weight;
  enter(layer);
  offer(value);
  for (std::size_t d = 0; d < dimensions; ++d) rooms_[d] -= sizes_[layer * dimensions + d];
  const std::size_t first = candidates_.size();
  for (std::size_t c = from.next; c < from.end; ++c) {
    const int other = candidates_[c].layer;
    std::size_t d = 0;
    while (d < dimensions && sizes_[other * dimensions + d] <= rooms_[d]) ++d;
    if (d == dimensions && other != layer && may_join(layers_[other].group))
      candidates_.push_back({other});
  }
  const std::size_t tried = from.end - from.next;
  budget_->spend(20 + static_cast<std::int64_t>(tried * (3 + dimensions / 4)));
  if (candidates_.size() - first == tried) {
    // Sharing the list keeps a long path of small items from filling the memory.
    candidates_.resize(first);
    frames_.push_back({from.next, from.end, first, room, value});
    return;
  }
  if (!clique_best_.empty()) bound_by_cliques(first);
  frames_.push_back({first, candidates_.size(), first, room, value});
}

/// Tries the candidates of the frames, the last frame first.
void VectorKnapsack::search() {
  const std::size_t dimensions = rooms_.size();
  while (!frames_.empty()) {
    Frame& top = frames_.back();
    const std::int64_t needed = best_ - top.value;
    if (top.next < top.end &&
        (clique_best_.empty() || candidates_[top.next].clique_bound > needed) &&
        dantzig_bound(top.next, top.end, top.room) > needed && !must_stop(candidates_.size())) {
      const int layer = candidates_[top.next++].layer;
      const bool is_last = top.room - layers_[layer].weight < lightest_;
      if (!is_last || layers_[layer].price > needed) take_step(layer, top);
      budget_->spend(5);
      continue;
    }
    candidates_.resize(top.listed);
    frames_.pop_back();
    if (path_.empty()) continue;
    for (std::size_t d = 0; d < dimensions; ++d) rooms_[d] += sizes_[path_.back() * dimensions + d];
    leave();
  }
}

ExactKnapsack::Result VectorKnapsack::maximise(const PricingProblem& problem,
                                               std::int64_t threshold, Budget& budget) {
  reset(problem, threshold, budget);
  list_layers();
  tune_weights();
  find_cliques();
  if (!clique_best_.empty()) bound_by_cliques(0);
  begin_search(tuning::vector_patience, [this] { return !has_found(); });
  frames_.assign(1, root());
  search();
  return result(stopped_ ? dantzig_bound(0, layers_.size(), weighted_room_) : 0);
}

// Each item gets a short search for contents that hold it.
void VectorKnapsack::diversify(int most, const std::function<void(Pattern)>& take) {
  std::vector<int> starts = positions_below(length(layers_));
  diversify_from(starts, tuning::pricing_vector_effort * std::ssize(layers_),
                 tuning::pricing_vector_uses, most, take, [&](int layer) {
                   take_step(layer, root());
                   search();
                 });
}

}  // namespace binflow
