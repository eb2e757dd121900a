// Tails from the last task to the first, each from those of its followers (Johnson 1988).

#include "lib/solver/precedences/tails.hpp"

#include <algorithm>

#include "lib/bounds/bounds.hpp"

namespace binflow {

Tails::Tails(const TaskGraph& graph)
    : graph_(&graph), by_size_(graph.resources()), tails_(graph.tasks()) {
  for (int r = 0; r < graph.resources(); ++r) {
    for (int task = 0; task < graph.tasks(); ++task) {
      if (graph.size(task, r) > 0) by_size_[r].push_back(task);
    }
    std::ranges::stable_sort(by_size_[r], std::greater{},
                             [&](int task) { return graph.size(task, r); });
  }
  if (graph.tasks() > tuning::line_tail_tasks) return;
  unknown_ = graph.tasks();
  followers_.assign(graph.tasks(), TaskSet(graph.tasks()));
}

void Tails::advance(Budget& budget) {
  const int task = --unknown_;
  TaskSet& followers = followers_[task];
  int tail = 0;
  for (const int successor : graph_->successors[task]) {
    followers.insert(successor);
    followers.insert_all(followers_[successor]);
    tail = std::max(tail, tails_[successor]);
    budget.spend(std::ssize(followers.words()));
  }
  for (const int other : graph_->apart[task]) {
    if (followers.contains(other)) tail = std::max(tail, tails_[other] + 1);
  }
  // The tail so far is valid, and makes the task count with its followers in the bound.
  tails_[task] = tail;
  longest_ = std::max(longest_, tail);
  followers.insert(task);
  tails_[task] = std::max(tail, bins_for(followers, tuning::dff_per_tail, budget) - 1);
  followers.erase(task);
  longest_ = std::max(longest_, tails_[task]);
}

int Tails::bins_for(const TaskSet& tasks, int parameters, Budget& budget) const {
  if (tasks.find(0, [](int) { return true; }) == TaskSet::none) return 0;
  Count bins = 1;
  std::vector<SizeGroup> groups;
  std::vector<Size> by_tail;
  for (int r = 0; r < graph_->resources(); ++r) {
    const Size capacity = graph_->capacity[r];
    groups.clear();
    by_tail.assign(longest_ + 1, 0);
    for (const int task : by_size_[r]) {
      if (!tasks.contains(task)) continue;
      const Size size = graph_->size(task, r);
      if (groups.empty() || groups.back().size != size) groups.push_back({size, 0});
      ++groups.back().demand;
      by_tail[tails_[task]] += size;
    }
    Size volume = 0;
    for (int tail = longest_; tail >= 0; --tail) {
      volume += by_tail[tail];
      if (volume > 0) bins = std::max<Count>(bins, tail + divide_up(volume, capacity));
    }
    if (!groups.empty()) bins = std::max(bins, dff_bound(groups, capacity, parameters).ceiling());
    budget.spend(200 + 5 * graph_->tasks() + 10 * (parameters + 1) * std::ssize(groups));
  }
  return static_cast<int>(bins);
}

}  // namespace binflow
