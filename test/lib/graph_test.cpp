#include <set>

#include "lib/graph/cliques.hpp"
#include "lib/graph/flow_graph.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

using Copies = std::vector<Count>;

Size weight_of(const CuttingStock& problem, const Copies& copies) {
  Size weight = 0;
  for (std::size_t g = 0; g < copies.size(); ++g) weight += copies[g] * problem.groups[g].size;
  return weight;
}

std::set<Copies> valid_patterns(const CuttingStock& problem) {
  std::set<Copies> patterns{Copies(problem.groups.size())};
  for (std::size_t g = 0; g < problem.groups.size(); ++g) {
    for (Copies copies : std::set(patterns)) {
      while (++copies[g] <= problem.groups[g].demand &&
             weight_of(problem, copies) <= problem.capacity) {
        patterns.insert(copies);
      }
    }
  }
  return patterns;
}

/// The patterns of all paths to a terminal, none of which may outweigh that terminal.
std::set<Copies> path_patterns(const CuttingStock& problem, const FlowGraph& graph) {
  std::vector<std::set<Copies>> at(graph.nodes);
  std::vector<std::pair<int, Copies>> stack{{0, Copies(problem.groups.size())}};
  while (!stack.empty()) {
    const auto [node, copies] = stack.back();
    stack.pop_back();
    if (!at[node].insert(copies).second) continue;
    for (const FlowArc& arc : graph.arcs) {
      if (arc.tail != node) continue;
      stack.emplace_back(arc.head, copies);
      if (arc.group >= 0) ++stack.back().second[arc.group];
    }
  }
  std::set<Copies> patterns;
  for (const auto& [weight, node] : graph.terminals) {
    for (const Copies& copies : at[node]) REQUIRE(weight_of(problem, copies) <= weight);
    patterns.merge(at[node]);
  }
  return patterns;
}

}  // namespace

TEST_CASE("The flow graphs hold every valid pattern, and DP-flow no other", "[lib]") {
  constexpr std::size_t no_limit = 1'000'000;
  for (int seed = 0; seed < seeds(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const CuttingStock problem = group_sizes(random_instance(random, 7));
    const auto capacity = static_cast<int>(problem.capacity);
    const std::set<Copies> valid = valid_patterns(problem);
    for (const auto build : {full_arcflow_graph, reduced_arcflow_graph}) {
      const auto held = path_patterns(problem, build(problem.groups, capacity, no_limit).value());
      REQUIRE(std::includes(held.begin(), held.end(), valid.begin(), valid.end()));
      REQUIRE_FALSE(build(problem.groups, capacity, 0));
    }
    for (const LayerOrder order : {LayerOrder::decreasing, LayerOrder::increasing}) {
      const auto graph = dpflow_graph(problem.groups, capacity, order, no_limit);
      REQUIRE(path_patterns(problem, graph.value()) == valid);
    }
  }
}

TEST_CASE("The reductions drop the arcs that the paper's Figure 3 drops", "[lib]") {
  const std::vector<SizeGroup> groups{{5, 2}, {3, 1}, {2, 2}};
  const FlowGraph graph = reduced_arcflow_graph(groups, 7, 100).value();
  std::set<std::pair<int, int>> item_arcs;
  for (const auto& [tail, head, group] : graph.arcs) {
    if (group >= 0) item_arcs.emplace(graph.terminals[tail].weight, graph.terminals[head].weight);
  }
  CHECK(item_arcs == std::set<std::pair<int, int>>{{0, 5}, {0, 3}, {0, 2}, {2, 4}, {3, 5}, {5, 7}});
}

TEST_CASE("A flow splits into paths, and flow from nowhere is dropped", "[lib]") {
  const FlowGraph graph{4, {{0, 1, 0}, {1, 2, 1}, {1, 2, FlowArc::loss}}, {}};
  const std::vector<FlowExit> exits{{2, 2}, {3, 1}};
  const std::vector<FlowPath> paths = decompose(graph, {2, 0.5, 1.5}, exits);
  REQUIRE(paths.size() == 2);
  CHECK((paths[0].pattern == Pattern{{0, 1}} && paths[0].amount == 1.5));
  CHECK((paths[1].pattern == Pattern{{0, 1}, {1, 1}} && paths[1].amount == 0.5));
}

TEST_CASE("The maximal cliques are those that enumeration finds", "[lib]") {
  for (int seed = 0; seed < seeds(200); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int n = random.between(1, 8);
    Adjacency graph(n, boost::dynamic_bitset<>(n));
    for (int a = 0; a < n; ++a) {
      for (int b = 0; b < a; ++b) graph[a][b] = graph[b][a] = !random.one_in(3);
    }
    std::multiset<std::vector<int>> expected;
    for (unsigned bits = 1; bits < 1U << n; ++bits) {
      const boost::dynamic_bitset<> set(n, bits);
      std::vector<int> joined_to_all;
      bool maximal = true;
      for (int v = 0; v < n; ++v) {
        const bool joined = (set - graph[v]).count() == (set[v] ? 1 : 0);
        if (joined) joined_to_all.push_back(v);
        maximal = maximal && joined == set[v];
      }
      if (maximal) expected.insert(joined_to_all);
    }
    const auto cliques = maximal_cliques(graph, 10'000);
    REQUIRE(std::multiset(cliques.begin(), cliques.end()) == expected);
    const auto cut_short = maximal_cliques(graph, 0);
    REQUIRE((cut_short.size() == 1 && expected.contains(cut_short[0])));
  }
}

}  // namespace binflow::test
