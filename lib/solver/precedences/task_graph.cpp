// Merges cycles by Kosaraju's two passes (Sharir 1981), and numbers the tasks by Kahn's method.

#include "lib/solver/precedences/task_graph.hpp"

#include <algorithm>
#include <queue>

namespace binflow {
namespace {

using Lists = TaskGraph::Lists;

/// Appends the unseen items that `start` reaches, as a depth-first search leaves them.
void explore(const Lists& arcs, int start, std::vector<bool>& seen, std::vector<int>& left) {
  if (seen[start]) return;
  seen[start] = true;
  std::vector<std::pair<int, std::size_t>> path{{start, 0}};
  while (!path.empty()) {
    auto& [item, tried] = path.back();
    if (tried == arcs[item].size()) {
      left.push_back(item);
      path.pop_back();
    } else if (const int next = arcs[item][tried++]; !seen[next]) {
      seen[next] = true;
      path.emplace_back(next, 0);
    }
  }
}

/// By item, its strongly connected component.
std::vector<int> find_components(const Model& model) {
  const int items = model.items();
  Lists out(items);
  Lists in(items);
  const auto link = [&](int first, int second) {
    out[first].push_back(second);
    in[second].push_back(first);
  };
  for (const auto& [first, second] : model.before) link(first, second);
  for (const auto& [first, second] : model.together) {
    link(first, second);
    link(second, first);
  }
  std::vector<bool> seen(items);
  std::vector<int> order;
  for (int item = 0; item < items; ++item) explore(out, item, seen, order);
  std::ranges::reverse(order);
  seen.assign(items, false);
  std::vector<int> component(items);
  int components = 0;
  for (const int start : order) {
    std::vector<int> members;
    explore(in, start, seen, members);
    for (const int item : members) component[item] = components;
    if (!members.empty()) ++components;
  }
  return component;
}

void remove_repeats(Lists& lists, std::int64_t& entries) {
  for (std::vector<int>& list : lists) {
    sort_unique(list);
    entries += std::ssize(list);
  }
}

/// The graph with the given tasks, unless one of them fits no bin.
std::optional<TaskGraph> merge(const Model& model, LineDirection direction,
                               const std::vector<int>& task_of) {
  const int tasks = task_of.empty() ? 0 : std::ranges::max(task_of) + 1;
  const std::size_t resources = model.resources.size();
  TaskGraph graph;
  graph.task_of = task_of;
  graph.sizes.resize(tasks * resources);
  graph.weights.resize(tasks);
  graph.successors.resize(tasks);
  graph.apart.resize(tasks);
  for (std::size_t r = 0; r < resources; ++r) {
    const Size capacity = std::ranges::max(model.resources[r].capacity);
    graph.capacity.push_back(std::max<Size>(capacity, 1));
    for (std::size_t item = 0; item < task_of.size(); ++item) {
      Size& size = graph.sizes[task_of[item] * resources + r];
      size += model.demand[item] * model.resources[r].size[item];
      if (size > capacity) return std::nullopt;
    }
    for (int task = 0; task < tasks; ++task) {
      graph.weights[task] +=
          graph.sizes[task * resources + r] * TaskGraph::full_weight / graph.capacity[r];
    }
  }
  for (auto [first, second] : model.before) {
    if (direction == LineDirection::backwards) std::swap(first, second);
    if (task_of[first] == task_of[second]) continue;
    graph.successors[task_of[first]].push_back(task_of[second]);
  }
  for (const auto& [first, second] : model.apart) {
    if (first == second || model.demand[first] == 0 || model.demand[second] == 0) continue;
    if (task_of[first] == task_of[second]) return std::nullopt;
    graph.apart[task_of[first]].push_back(task_of[second]);
    graph.apart[task_of[second]].push_back(task_of[first]);
  }
  remove_repeats(graph.successors, graph.links);
  remove_repeats(graph.apart, graph.links);
  return graph;
}

/// By task, its place in the order that always takes the heaviest task with no predecessor left.
std::vector<int> rank_tasks(const TaskGraph& graph) {
  std::vector<int> waiting(graph.tasks());
  for (const std::vector<int>& successors : graph.successors) {
    for (const int successor : successors) ++waiting[successor];
  }
  std::priority_queue<std::pair<std::int64_t, int>> ready;
  for (int task = 0; task < graph.tasks(); ++task) {
    if (waiting[task] == 0) ready.emplace(graph.weights[task], task);
  }
  std::vector<int> rank(graph.tasks());
  for (int place = 0; !ready.empty(); ++place) {
    const int task = ready.top().second;
    ready.pop();
    rank[task] = place;
    for (const int successor : graph.successors[task]) {
      if (--waiting[successor] == 0) ready.emplace(graph.weights[successor], successor);
    }
  }
  return rank;
}

}  // namespace

std::optional<TaskGraph> make_task_graph(const Model& model, LineDirection direction) {
  std::vector<int> task_of = find_components(model);
  const std::optional<TaskGraph> unordered = merge(model, direction, task_of);
  if (!unordered) return std::nullopt;
  const std::vector<int> rank = rank_tasks(*unordered);
  for (int& task : task_of) task = rank[task];
  return merge(model, direction, task_of);
}

}  // namespace binflow
