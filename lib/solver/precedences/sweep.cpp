// The cycle over the open states of Sewell and Jacobson (2012), and the dive that follows it.

#include "lib/solver/precedences/sweep.hpp"

#include <algorithm>

#include "lib/bounds/bounds.hpp"

namespace binflow {

Sweep::Sweep(TaskGraph graph, std::int64_t memory)
    : graph_(std::move(graph)),
      tails_(graph_),
      loads_(graph_, tails_),
      states_(TaskSet(graph_.tasks()).words().size(), 2),
      memory_(memory),
      unpacked_(graph_.tasks()) {}

std::optional<std::vector<int>> Sweep::step(int most_bins, Budget& budget) {
  if (!is_started_) {
    prepare(budget);
    return std::nullopt;
  }
  budget.spend(300);
  if (!current_) current_ = pop();
  if (!current_) return std::nullopt;
  return expand(*current_, most_bins, budget);
}

void Sweep::prepare(Budget& budget) {
  if (!tails_.is_complete()) {
    tails_.advance(budget);
  } else if (!loads_.is_prepared()) {
    loads_.prepare(budget);
  } else {
    for (int task = 0; task < graph_.tasks(); ++task) unpacked_.insert(task);
    root_bound_ = tails_.bins_for(unpacked_, thorough_dff_parameters, budget);
    remember(unpacked_, none, {});
    is_started_ = true;
  }
}

/// A state takes its words, its origin and two slots. A vector takes up to three times its entries
/// while it grows.
bool Sweep::is_full() const {
  const std::int64_t each = unpacked_.words().size_bytes() + sizeof(Origin) + 2 * sizeof(int);
  return 3 * (states_.size() * each + open_bytes_) >= memory_;
}

void Sweep::push(int bins, OpenState open) {
  open_bytes_ += open.bytes();
  std::vector<OpenState>& heap = open_[bins];
  heap.push_back(std::move(open));
  std::push_heap(heap.begin(), heap.end());
}

/// Takes the best state of the next level, unless it has since been reached with fewer bins.
std::optional<Sweep::OpenState> Sweep::pop() {
  if (open_.empty()) return std::nullopt;
  auto level = open_.upper_bound(level_);
  if (level == open_.end()) level = open_.begin();
  level_ = level->first;
  std::vector<OpenState>& heap = level->second;
  std::pop_heap(heap.begin(), heap.end());
  OpenState open = std::move(heap.back());
  heap.pop_back();
  if (2 * heap.size() < heap.capacity() / 2) heap.shrink_to_fit();
  if (heap.empty()) open_.erase(level);
  open_bytes_ -= open.bytes();
  if (origins_[open.state].bins < level_) return std::nullopt;
  unpacked_.assign(states_[open.state]);
  return open;
}

std::optional<std::vector<int>> Sweep::expand(OpenState& open, int most_bins, Budget& budget) {
  const int bins = level_ + static_cast<int>(dive_.size());
  if (bins >= most_bins ||
      bins + tails_.bins_for(unpacked_, tuning::dff_per_node, budget) > most_bins) {
    backtrack(open);
    return std::nullopt;
  }
  loads_.open(unpacked_, most_bins - bins, open.after, budget);
  const std::int64_t until =
      budget.work() + tuning::line_slice + tuning::line_slice_per_task * graph_.tasks();
  do {
    const Loads::Outcome outcome = loads_.next(until, budget);
    if (outcome == Loads::Outcome::exhausted) {
      backtrack(open);
      return std::nullopt;
    }
    if (outcome == Loads::Outcome::paused) break;
    if (loads_.rest().find(0, [](int) { return true; }) == TaskSet::none) {
      std::vector<int> packing = trace_packing(open.state);
      backtrack(open);
      return packing;
    }
    budget.spend(100 + 4 * std::ssize(unpacked_.words()));
    const int known = states_.find(loads_.rest().words());
    if (known != none && origins_[known].bins <= bins + 1) continue;
    if (!dive_.empty() || is_full()) {
      dive_.push_back(loads_.load());
      unpacked_ = loads_.rest();
      open.after.clear();
      return std::nullopt;
    }
    budget.spend(200 + 2 * graph_.tasks());
    remember(loads_.rest(), known, {open.state, bins + 1});
  } while (budget.work() < until);

  open.after = loads_.load();
  if (dive_.empty()) {
    open.cost += TaskGraph::full_weight / tuning::line_slice_cost_parts;
    push(level_, std::move(open));
    current_.reset();
  }
  return std::nullopt;
}

/// Opens a state, whose number is `known` if it is in the table with more bins.
void Sweep::remember(const TaskSet& unpacked, int known, Origin origin) {
  const int state = known == none ? states_.number(unpacked.words()) : known;
  origins_.resize(states_.size());
  origins_[state] = origin;
  std::int64_t cost = 0;
  for (int task = 0; task < graph_.tasks(); ++task) {
    if (unpacked.contains(task))
      cost += graph_.weights[task] - TaskGraph::full_weight / tuning::line_task_bonus_parts;
  }
  push(origin.bins, {cost, state, {}});
}

/// Leaves `unpacked_`, from which nothing more is to be had.
void Sweep::backtrack(OpenState& open) {
  if (dive_.empty()) {
    current_.reset();
    return;
  }
  open.after = std::move(dive_.back());
  dive_.pop_back();
  for (const int task : open.after) unpacked_.insert(task);
}

/// The packing made of the bins that lead to `state`, those of the dive, and the present load.
std::vector<int> Sweep::trace_packing(int state) {
  std::vector<int> path;
  for (int at = state; at != none; at = origins_[at].parent) path.push_back(at);
  std::ranges::reverse(path);
  // A task lies in the bin filled from the last state that has it unpacked.
  std::vector<int> bin_of(graph_.tasks());
  TaskSet unpacked;
  for (int bin = 0; bin < length(path); ++bin) {
    unpacked.assign(states_[path[bin]]);
    for (int task = 0; task < graph_.tasks(); ++task) {
      if (unpacked.contains(task)) bin_of[task] = bin;
    }
  }
  int bin = length(path) - 1;
  for (const Loads::Load& load : dive_) {
    for (const int task : load) bin_of[task] = bin;
    ++bin;
  }
  for (const int task : loads_.load()) bin_of[task] = bin;
  std::vector<int> packing = graph_.task_of;
  for (int& entry : packing) entry = bin_of[entry];
  return packing;
}

}  // namespace binflow
