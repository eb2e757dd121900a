// Boost's version of this search has no pivot and cannot be given a budget. Conflict graphs are
// dense, so both matter here.

#include "lib/graph/cliques.hpp"

#include <algorithm>

namespace binflow {
namespace {

using Vertices = boost::dynamic_bitset<>;

struct Frame {
  Vertices candidates;  ///< The vertices that are adjacent to the whole clique so far.
  Vertices excluded;    ///< Other such vertices, whose cliques have all been listed.
  Vertices to_try;      ///< The candidates that are not adjacent to the pivot.
  int vertex = 0;       ///< The vertex that is being tried.
};

Frame make_frame(const Adjacency& graph, Vertices candidates, Vertices excluded) {
  const Vertices pivots = candidates | excluded;
  const std::size_t all = candidates.count();
  Vertices fewest = candidates;
  std::size_t fewest_count = all;
  Vertices rest;
  for (auto v = pivots.find_first(); v != Vertices::npos && fewest_count > 1;
       v = pivots.find_next(v)) {
    rest = candidates;
    rest -= graph[v];
    if (const std::size_t count = rest.count(); count < fewest_count) {
      fewest_count = count;
      fewest.swap(rest);
    }
  }
  return {std::move(candidates), std::move(excluded), std::move(fewest)};
}

}  // namespace

std::vector<std::vector<int>> maximal_cliques(const Adjacency& graph, std::int64_t max_steps) {
  std::vector<std::vector<int>> cliques;
  std::vector<Frame> stack;
  stack.push_back(make_frame(graph, ~Vertices(graph.size()), Vertices(graph.size())));
  while (!stack.empty() && (max_steps-- > 0 || cliques.empty())) {
    Frame& top = stack.back();
    const auto v = top.to_try.find_first();
    if (v == Vertices::npos) {
      stack.pop_back();
      continue;
    }
    top.vertex = static_cast<int>(v);
    Vertices candidates = top.candidates & graph[v];
    Vertices excluded = top.excluded & graph[v];
    top.to_try.reset(v);
    top.candidates.reset(v);
    top.excluded.set(v);
    if (candidates.any()) {
      stack.push_back(make_frame(graph, std::move(candidates), std::move(excluded)));
    } else if (excluded.none()) {
      std::vector<int>& clique = cliques.emplace_back();
      for (const Frame& frame : stack) clique.push_back(frame.vertex);
      std::ranges::sort(clique);
    }
  }
  std::ranges::stable_sort(cliques,
                           [](const auto& a, const auto& b) { return a.size() > b.size(); });
  return cliques;
}

}  // namespace binflow
