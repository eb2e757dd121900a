// The search of the two knapsacks that have a table of best completions. At each node it lists the
// layers whose taking could beat the best contents so far, and tries the most promising first.
// Where the table is exact, it therefore goes straight down.

#pragma once

#include "lib/knapsack/layer_search.hpp"

namespace binflow {

/// A *place* is one number that tells the table what the path has used up. `Table` derives from
/// this class, and has the members `advance(layer, place)`, which returns the new place,
/// `retreat(layer)`, `final_value(place)` and `list_after(layer, place, value)`.
template <class Table, class Layer>
class StepSearch : public LayerSearch<Layer> {
 protected:
  /// A layer that may be taken next, with a bound on the value that it leads to.
  struct Step {
    std::int64_t bound = 0;
    int layer = 0;
  };

  /// Puts the steps from `first` on in the order in which they are to be tried.
  void rank_steps(std::size_t first) {
    std::ranges::sort(std::span(steps_).subspan(first), [](const Step& a, const Step& b) {
      return std::pair(b.bound, a.layer) < std::pair(a.bound, b.layer);
    });
    this->budget_->spend(20 * static_cast<std::int64_t>(steps_.size() - first));
  }

  /// Searches from each of the steps that are listed for the empty path, at `place`.
  [[nodiscard]] ExactKnapsack::Result search_steps(Size place) {
    std::size_t s = 0;
    for (; s < steps_.size() && steps_[s].bound > this->best_; ++s) {
      search_from(steps_[s].layer, place);
      if (this->must_stop(0)) break;
    }
    return this->result(this->stopped_ ? steps_[s].bound : 0);
  }

  /// Gives each of those steps a short search of its own.
  void diversify_steps(Size place, int most, const std::function<void(Pattern)>& take) {
    std::vector<int> starts;
    starts.reserve(steps_.size());
    for (const Step& step : steps_) starts.push_back(step.layer);
    this->diversify_from(starts, tuning::pricing_search_effort * std::ssize(this->layers_),
                         tuning::pricing_search_uses, most, take,
                         [&](int layer) { search_from(layer, place); });
  }

  std::vector<Step> steps_;

 private:
  /// A layer on the path. Its steps are the last ones listed, from `first` on.
  struct Frame {
    std::size_t first = 0;
    std::size_t next = 0;
    Size place = 0;
    std::int64_t value = 0;
  };

  Table& table() { return static_cast<Table&>(*this); }

  void take_step(int layer, Size place, std::int64_t value) {
    place = table().advance(layer, place);
    value += this->layers_[layer].price;
    this->enter(layer);
    if (value > this->best_) this->offer(value + table().final_value(place));
    frames_.push_back({steps_.size(), steps_.size(), place, value});
    table().list_after(layer, place, value);
  }

  void search_from(int layer, Size place) {
    take_step(layer, place, 0);
    while (!frames_.empty()) {
      Frame& top = frames_.back();
      if (top.next < steps_.size() && steps_[top.next].bound > this->best_ &&
          !this->must_stop(steps_.size())) {
        take_step(steps_[top.next++].layer, top.place, top.value);
        continue;
      }
      table().retreat(this->path_.back());
      this->leave();
      steps_.resize(top.first);
      frames_.pop_back();
    }
  }

  std::vector<Frame> frames_;
};

}  // namespace binflow
