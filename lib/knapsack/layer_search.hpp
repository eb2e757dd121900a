// What the two exact pricers share: a depth-first search over layers, which are bundles of copies
// taken whole or not at all. It keeps its best path, and asks at intervals whether to go on.

#pragma once

#include "lib/knapsack/pricing_problem.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {

/// A `Layer` has a `group` and a number of `copies`.
template <class Layer>
class LayerSearch : public ExactKnapsack {
 public:
  [[nodiscard]] std::int64_t work() const final { return work_; }

 protected:
  /// Forgets the layers and takes the problem's conflicts.
  void reset(const PricingProblem& problem, std::int64_t threshold) {
    threshold_ = threshold;
    layers_.clear();
    problem.list_rivals(rivals_);
    blocked_.assign(rivals_.size(), 0);
    work_ += 5 * std::ssize(problem.conflicts);
  }

  /// Begins a search that stops after `patience` more work, unless `may_go_on` grants as much
  /// again.
  void begin_search(std::int64_t patience, std::function<bool()> may_go_on = {}) {
    best_ = threshold_;
    stopped_ = false;
    patience_ = patience;
    work_limit_ = work_ + patience;
    may_go_on_ = std::move(may_go_on);
  }

  [[nodiscard]] bool must_stop() {
    if (!stopped_ && work_ > work_limit_) {
      work_limit_ = work_ + patience_;
      stopped_ = !may_go_on_ || !may_go_on_();
    }
    return stopped_;
  }

  [[nodiscard]] bool has_found() const { return best_ > threshold_; }

  /// Puts a layer on the path, and blocks its rivals.
  void enter(int layer) {
    path_.push_back(layer);
    for (const int rival : rivals_[layers_[layer].group]) ++blocked_[rival];
    work_ += 2 * length(rivals_[layers_[layer].group]);
  }

  void leave() {
    for (const int rival : rivals_[layers_[path_.back()].group]) --blocked_[rival];
    path_.pop_back();
  }

  /// Keeps the path, which is worth `value`, if it is the best so far.
  void offer(std::int64_t value) {
    if (value <= best_) return;
    best_ = value;
    best_path_ = path_;
  }

  /// `unsearched` bounds what a stopped search has left out.
  [[nodiscard]] Result result(std::int64_t unsearched) const {
    return {stopped_ ? std::max(best_, unsearched) : best_,
            has_found() ? std::optional(best_pattern()) : std::nullopt};
  }

  /// `diversify`, by a short search from each of `starts`. A group that `most_uses` accepted
  /// patterns hold is blocked from then on.
  template <class SearchFrom>
  void diversify_from(const std::vector<int>& starts, std::int64_t patience, int most_uses,
                      int most, const std::function<bool(const Pattern&)>& take,
                      SearchFrom search_from) {
    std::vector<int> uses(blocked_.size());
    for (auto start = starts.begin(); start != starts.end() && most > 0; ++start) {
      if (blocked_[layers_[*start].group] > 0) continue;
      begin_search(patience);
      search_from(*start);
      if (!has_found()) continue;
      const Pattern pattern = best_pattern();
      if (!take(pattern)) continue;
      --most;
      for (const PatternEntry& entry : pattern) {
        if (++uses[entry.group] == most_uses) ++blocked_[entry.group];
      }
    }
  }

  std::vector<Layer> layers_;
  std::vector<std::vector<int>> rivals_;
  std::vector<int> blocked_;  ///< Per group, the reasons that keep it out.
  std::int64_t best_ = 0;
  std::int64_t work_ = 0;
  bool stopped_ = false;

 private:
  [[nodiscard]] Pattern best_pattern() const {
    Pattern pattern;
    for (const int l : best_path_) add_copies(pattern, layers_[l].group, layers_[l].copies);
    return pattern;
  }

  std::int64_t threshold_ = 0;
  std::vector<int> path_;
  std::vector<int> best_path_;
  std::int64_t patience_ = 0;
  std::int64_t work_limit_ = 0;
  std::function<bool()> may_go_on_;
};

}  // namespace binflow
