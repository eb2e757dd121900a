#include <set>

#include "lib/graph/cliques.hpp"
#include "lib/graph/compressed.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

using Copies = std::vector<Count>;

Size weight_of(const std::vector<Item>& items, const Copies& copies, std::size_t dimension) {
  Size weight = 0;
  for (std::size_t i = 0; i < copies.size(); ++i) weight += copies[i] * items[i].size[dimension];
  return weight;
}

bool fits(const std::vector<Item>& items, const Copies& copies, const std::vector<Size>& capacity) {
  for (std::size_t d = 0; d < capacity.size(); ++d) {
    if (weight_of(items, copies, d) > capacity[d]) return false;
  }
  return true;
}

std::set<Copies> valid_patterns(const std::vector<Item>& items, const std::vector<Size>& capacity) {
  std::set<Copies> patterns{Copies(items.size())};
  for (std::size_t i = 0; i < items.size(); ++i) {
    for (Copies copies : std::set(patterns)) {
      while (++copies[i] <= items[i].demand && fits(items, copies, capacity))
        patterns.insert(copies);
    }
  }
  return patterns;
}

/// The patterns of all paths to a terminal, none of which may outweigh that terminal.
std::set<Copies> path_patterns(const std::vector<Item>& items, const FlowGraph& graph) {
  REQUIRE(std::set(graph.arcs.begin(), graph.arcs.end()).size() == graph.arcs.size());
  std::vector<std::set<Copies>> at(graph.nodes);
  std::vector<std::pair<int, Copies>> stack{{0, Copies(items.size())}};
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
    for (const Copies& copies : at[node]) {
      if (weight < std::numeric_limits<int>::max()) REQUIRE(weight_of(items, copies, 0) <= weight);
    }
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
    std::vector<Item> items;
    for (const auto& [size, demand] : problem.groups) items.push_back({{size}, demand});
    const std::set<Copies> valid = valid_patterns(items, {problem.capacity});
    Budget budget;
    for (const auto build : {full_arcflow_graph, reduced_arcflow_graph}) {
      const auto held =
          path_patterns(items, build(problem.groups, capacity, no_limit, budget).value());
      REQUIRE(std::includes(held.begin(), held.end(), valid.begin(), valid.end()));
      REQUIRE_FALSE(build(problem.groups, capacity, 0, budget));
    }
    for (const LayerOrder order : {LayerOrder::decreasing, LayerOrder::increasing}) {
      const auto graph = dpflow_graph(problem.groups, capacity, order, no_limit, budget);
      REQUIRE(path_patterns(items, graph.value()) == valid);
    }
  }
}

TEST_CASE("The compressed graph holds every valid pattern and no overfull one", "[lib]") {
  for (int seed = 0; seed < seeds(600); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Size> capacity(1 + seed % 4);
    // A huge dimension is not lifted.
    for (Size& room : capacity) room = random.one_in(8) ? max_size : random.between<Size>(3, 30);
    std::vector<Item> items(random.between(1, 6));
    for (Item& item : items) {
      for (const Size room : capacity)
        item.size.push_back(random.one_in(4) ? 0 : random.between<Size>(1, room * 2 / 3));
      Size& some = item.size[random.below(capacity.size())];
      some = std::max<Size>(some, 1);
      item.demand = random.below(4);
    }
    const CompressedGraph compressed = compressed_graph(items, capacity, 1'000'000).value();
    const std::set<Copies> held = path_patterns(items, compressed.graph);
    const std::set<Copies> valid = valid_patterns(items, capacity);
    REQUIRE(std::includes(held.begin(), held.end(), valid.begin(), valid.end()));
    for (const Copies& copies : held) REQUIRE(fits(items, copies, capacity));
    REQUIRE(compressed.graph.arcs.size() <= compressed.before_last_step.arcs);
    if (valid.size() > 1)
      REQUIRE_FALSE(compressed_graph(items, capacity, 1'000'000, [] { return true; }));
  }
}

TEST_CASE("The reductions drop the arcs that the paper's Figure 3 drops", "[lib]") {
  const std::vector<SizeGroup> groups{{5, 2}, {3, 1}, {2, 2}};
  Budget budget;
  const FlowGraph graph = reduced_arcflow_graph(groups, 7, 100, budget).value();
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
