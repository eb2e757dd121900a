// What the searching knapsacks share: a depth-first search over layers, which are bundles of
// copies taken whole or not at all. It keeps its path clear of conflicts and within the colours,
// remembers the best one, and asks at intervals whether to go on.

#pragma once

#include "lib/knapsack/pricing_problem.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

/// A `Layer` has a `group` and a number of `copies`.
template <class Layer>
class LayerSearch : public ExactKnapsack {
 public:
  // It is the search for the best contents, with a threshold that does not rise.
  bool enumerate(const PricingProblem& problem, std::int64_t threshold, const Collector& collect,
                 Budget& budget) final {
    collect_ = &collect;
    is_cut_short_ = false;
    maximise(problem, threshold, budget);
    collect_ = nullptr;
    return !stopped_ && !is_cut_short_ && !budget.is_spent();
  }

 protected:
  /// The lists of what is left to try along the path have at most this many entries, of 16 bytes.
  static constexpr std::size_t most_pending = Budget::memory / 64;

  /// Forgets the layers and takes the problem's rules.
  void reset(const PricingProblem& problem, std::int64_t threshold, Budget& budget) {
    problem_ = &problem;
    budget_ = &budget;
    threshold_ = threshold;
    layers_.clear();
    blocked_.assign(problem.groups, 0);
    has_colours_ = !problem.colours.empty();
    spare_colours_ = problem.spare_colours;
    if (!has_colours_) return;
    int last = problem.held_colours.empty() ? 0 : problem.held_colours.back();
    for (const PricedItem& item : problem.items) {
      for (const int colour : problem.colours[item.group]) last = std::max(last, colour);
    }
    colour_uses_.assign(last + 1, 0);
    for (const int colour : problem.held_colours) colour_uses_[colour] = 1;
  }

  [[nodiscard]] std::span<const int> conflicts_of(int group) const {
    return problem_->conflicts.empty() ? std::span<const int>() : problem_->conflicts[group];
  }

  /// Whether the conflicts and colours let a group join the path.
  [[nodiscard]] bool may_join(int group) const {
    if (blocked_[group] > 0) return false;
    if (!has_colours_) return true;
    int added = 0;
    for (const int colour : problem_->colours[group]) added += colour_uses_[colour] == 0 ? 1 : 0;
    return added <= spare_colours_;
  }

  /// Begins a search that stops after `patience` more work, unless `may_go_on` grants as much
  /// again.
  void begin_search(std::int64_t patience, std::function<bool()> may_go_on = {}) {
    best_ = threshold_;
    stopped_ = false;
    patience_ = patience;
    work_limit_ = budget_->work() + patience;
    may_go_on_ = std::move(may_go_on);
  }

  /// `pending` is the length of the lists of what is left to try.
  [[nodiscard]] bool must_stop(std::size_t pending) {
    if (!stopped_ && budget_->work() > work_limit_) {
      work_limit_ = budget_->work() + patience_;
      stopped_ = !may_go_on_ || !may_go_on_();
    }
    return stopped_ = stopped_ || (collect_ != nullptr && is_cut_short_) ||
                      pending > most_pending || budget_->runs_out(0);
  }

  [[nodiscard]] std::int64_t threshold() const { return threshold_; }
  [[nodiscard]] bool enumerates() const { return collect_ != nullptr; }
  [[nodiscard]] bool has_found() const { return best_ > threshold_; }

  /// Puts a layer on the path, and blocks the groups that it conflicts with.
  void enter(int layer) {
    path_.push_back(layer);
    mark(layers_[layer].group, 1);
  }

  void leave() {
    mark(layers_[path_.back()].group, -1);
    path_.pop_back();
  }

  /// Keeps the path, which is worth `value`, if it is the best so far.
  void offer(std::int64_t value) {
    if (value <= best_) return;
    best_path_ = path_;
    if (collect_ == nullptr) {
      best_ = value;
    } else {
      budget_->spend(100);
      is_cut_short_ = is_cut_short_ || !(*collect_)(best_pattern());
    }
  }

  /// Returns the search's result. `unsearched` bounds what a stopped search has left out.
  [[nodiscard]] Result result(std::int64_t unsearched) const {
    return {stopped_ ? std::max(best_, unsearched) : best_,
            has_found() ? std::optional(best_pattern()) : std::nullopt};
  }

  /// Implements `diversify` by a short search from each of `starts`. A group that `most_uses`
  /// patterns hold is blocked from then on.
  template <class SearchFrom>
  void diversify_from(const std::vector<int>& starts, std::int64_t patience, int most_uses,
                      int most, const std::function<void(Pattern)>& take, SearchFrom search_from) {
    const std::int64_t end = budget_->work() + tuning::pricing_batch_work;
    std::vector<int> uses(blocked_.size());
    for (auto start = starts.begin(); start != starts.end() && most > 0; ++start) {
      if (budget_->work() > end || budget_->runs_out(0)) return;
      if (!may_join(layers_[*start].group)) continue;
      begin_search(patience);
      search_from(*start);
      if (!has_found()) continue;
      Pattern pattern = best_pattern();
      for (const PatternEntry& entry : pattern) {
        if (++uses[entry.group] == most_uses) ++blocked_[entry.group];
      }
      take(std::move(pattern));
      --most;
    }
  }

  const PricingProblem* problem_ = nullptr;
  Budget* budget_ = nullptr;
  std::vector<Layer> layers_;
  std::vector<int> blocked_;  ///< By group, the number of reasons that keep it out.
  std::vector<int> path_;
  std::int64_t best_ = 0;
  bool stopped_ = false;

 private:
  void mark(int group, int change) {
    const std::span<const int> conflicts = conflicts_of(group);
    for (const int other : conflicts) blocked_[other] += change;
    budget_->spend(std::ssize(conflicts));
    if (!has_colours_) return;
    for (const int colour : problem_->colours[group]) {
      const bool was_used = colour_uses_[colour] > 0;
      if (((colour_uses_[colour] += change) > 0) != was_used) spare_colours_ -= change;
    }
  }

  [[nodiscard]] Pattern best_pattern() const {
    Pattern pattern;
    for (const int l : best_path_) add_copies(pattern, layers_[l].group, layers_[l].copies);
    return pattern;
  }

  std::int64_t threshold_ = 0;
  const Collector* collect_ = nullptr;
  bool is_cut_short_ = false;
  std::vector<int> best_path_;
  std::int64_t patience_ = 0;
  std::int64_t work_limit_ = 0;
  std::function<bool()> may_go_on_;
  bool has_colours_ = false;
  int spare_colours_ = 0;
  std::vector<int> colour_uses_;
};

}  // namespace binflow
