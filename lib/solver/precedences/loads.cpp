// Backtracking over the tasks in their order, as in Hoffmann (1963), with Jackson's (1956) rules.

#include "lib/solver/precedences/loads.hpp"

#include <algorithm>

namespace binflow {
namespace {

constexpr int none = TaskSet::none;

bool have_same_size(const TaskGraph& graph, int first, int second) {
  for (int r = 0; r < graph.resources(); ++r) {
    if (graph.size(first, r) != graph.size(second, r)) return false;
  }
  return true;
}

}  // namespace

Loads::Loads(const TaskGraph& graph, const Tails& tails)
    : graph_(&graph), tails_(&tails), resources_(graph.resources()), twin_(graph.tasks(), none) {}

/// Dominance is a strict order: of two tasks that are alike, the earlier dominates. Tasks that must
/// stay apart from others take no part, as a swap could bring them together.
bool Loads::dominates(int strong, int weak) const {
  if (!graph_->apart[strong].empty() || !graph_->apart[weak].empty()) return false;
  for (int r = 0; r < resources_; ++r) {
    if (graph_->size(strong, r) < graph_->size(weak, r)) return false;
  }
  const auto covers = [&](int first, int second) {
    const TaskSet& followers = tails_->followers()[first];
    return std::ranges::all_of(graph_->successors[second],
                               [&](int task) { return followers.contains(task); });
  };
  if (!covers(strong, weak)) return false;
  return strong < weak || !have_same_size(*graph_, strong, weak) || !covers(weak, strong);
}

void Loads::prepare(Budget& budget) {
  const int weak = static_cast<int>(dominators_.size());
  TaskSet& dominators = dominators_.emplace_back(graph_->tasks());
  for (int strong = 0; strong < graph_->tasks(); ++strong) {
    if (!dominates(strong, weak)) continue;
    dominators.insert(strong);
    if (strong < weak && have_same_size(*graph_, strong, weak)) twin_[weak] = strong;
  }
  budget.spend(graph_->tasks() * (8 + resources_ + std::ssize(graph_->successors[weak]) / 2));
}

void Loads::open(const TaskSet& unpacked, int bins, const Load& after, Budget& budget) {
  const int tasks = graph_->tasks();
  rest_ = unpacked;
  ready_ = TaskSet(tasks);
  waiting_.assign(tasks, 0);
  barred_.assign(tasks, 0);
  due_below_.assign(tasks + 1, 0);
  residual_ = graph_->capacity;
  most_idle_ = graph_->capacity;
  for (Size& idle : most_idle_) idle *= bins;
  for (int task = 0; task < tasks; ++task) {
    due_below_[task + 1] = due_below_[task];
    if (!rest_.contains(task)) continue;
    if (tails_->of(task) + 1 >= bins) ++due_below_[task + 1];
    if (waiting_[task] == 0) ready_.insert(task);
    for (const int successor : graph_->successors[task]) ++waiting_[successor];
    for (int r = 0; r < resources_; ++r) most_idle_[r] -= graph_->size(task, r);
  }
  sum_within_reach();
  load_.clear();
  passed_over_.assign(1, none);
  due_taken_ = 0;
  from_ = 0;
  is_new_ = false;
  for (const int task : after) take(task);
  is_done_ = !after.empty();
  budget.spend(200 + (10 * tasks + graph_->links) * resources_);
}

/// A task is out of reach if a path of unpacked tasks up to it overfills a bin.
void Loads::sum_within_reach() {
  const std::size_t width = resources_;
  chain_.assign(graph_->sizes.size(), 0);
  reach_.assign(graph_->sizes.size() + width, 0);
  for (int task = 0; task < graph_->tasks(); ++task) {
    if (!rest_.contains(task)) continue;
    bool is_within = true;
    for (int r = 0; r < resources_; ++r) {
      const Size chain = chain_[task * width + r] + graph_->size(task, r);
      is_within = is_within && chain <= graph_->capacity[r];
      for (const int successor : graph_->successors[task])
        chain_[successor * width + r] = std::max(chain_[successor * width + r], chain);
    }
    if (!is_within) continue;
    for (int r = 0; r < resources_; ++r) reach_[task * width + r] = graph_->size(task, r);
  }
  for (std::size_t at = graph_->sizes.size(); at-- > 0;) reach_[at] += reach_[at + width];
}

void Loads::take(int task) {
  load_.push_back(task);
  passed_over_.push_back(passed_over_.back());
  rest_.erase(task);
  ready_.erase(task);
  for (int r = 0; r < resources_; ++r) residual_[r] -= graph_->size(task, r);
  for (const int successor : graph_->successors[task]) {
    if (--waiting_[successor] == 0) ready_.insert(successor);
  }
  for (const int other : graph_->apart[task]) ++barred_[other];
  due_taken_ += due_below_[task + 1] - due_below_[task];
  from_ = task + 1;
  is_new_ = true;
  work_ += 30 + 4 * (resources_ + std::ssize(graph_->successors[task]) +
                     std::ssize(graph_->apart[task]));
}

void Loads::put_back() {
  const int task = load_.back();
  load_.pop_back();
  passed_over_.pop_back();
  rest_.insert(task);
  ready_.insert(task);
  for (int r = 0; r < resources_; ++r) residual_[r] += graph_->size(task, r);
  for (const int successor : graph_->successors[task]) {
    if (waiting_[successor]++ == 0) ready_.erase(successor);
  }
  for (const int other : graph_->apart[task]) --barred_[other];
  due_taken_ -= due_below_[task + 1] - due_below_[task];
  from_ = task + 1;
  is_new_ = false;
  int& passed = passed_over_.back();
  if (graph_->apart[task].empty() &&
      (passed == none || graph_->weights[task] < graph_->weights[passed])) {
    passed = task;
  }
}

bool Loads::fits(int task) const {
  for (int r = 0; r < resources_; ++r) {
    if (graph_->size(task, r) > residual_[r]) return false;
  }
  return barred_[task] == 0;
}

/// Returns the first undecided task that can join the load. A task whose twin is left out is
/// dominated.
int Loads::find_addition() {
  work_ += 5 + std::ssize(ready_.words());
  return ready_.find(from_, [&](int task) {
    work_ += 2 + resources_;
    return fits(task) && (twin_[task] == none || !ready_.contains(twin_[task]));
  });
}

/// Whether tasks from `from` on might make the load full enough and maximal, with all that is due.
bool Loads::is_promising(int from) const {
  if (due_taken_ < due_below_[from]) return false;
  const int passed = passed_over_.back();
  bool passed_fits = passed != none;
  for (int r = 0; r < resources_; ++r) {
    const Size idle = std::max<Size>(0, residual_[r] - reach_[from * residual_.size() + r]);
    if (idle > most_idle_[r]) return false;
    passed_fits = passed_fits && graph_->size(passed, r) <= idle;
  }
  return !passed_fits;
}

/// A task with a ready dominator has no follower in the load, so it is free to leave.
bool Loads::is_dominated() {
  const auto can_join = [&](int task) {
    work_ += 2 + resources_;
    return fits(task);
  };
  if (ready_.find(0, can_join) != none) return true;
  if (dominators_.empty()) return false;
  return std::ranges::any_of(load_, [&](int weak) {
    work_ += 5 + std::ssize(ready_.words());
    return dominators_[weak].any_shared(ready_, [&](int strong) {
      work_ += 2 + resources_;
      for (int r = 0; r < resources_; ++r) {
        if (graph_->size(strong, r) - graph_->size(weak, r) > residual_[r]) return false;
      }
      return true;
    });
  });
}

Loads::Outcome Loads::next(std::int64_t until, Budget& budget) {
  for (;;) {
    if (is_done_) {
      if (load_.empty()) return Outcome::exhausted;
      put_back();
    }
    int task = find_addition();
    for (; task != none && is_promising(task); task = find_addition()) take(task);
    is_done_ = true;
    const bool is_found =
        task == none && is_new_ && is_promising(graph_->tasks()) && !is_dominated();
    budget.spend(std::exchange(work_, 0));
    if (is_found) return Outcome::found;
    if (!load_.empty() && budget.work() >= until) return Outcome::paused;
  }
}

}  // namespace binflow
