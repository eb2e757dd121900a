// Lists the maximal cliques of a graph, by Bron and Kerbosch's search with Tomita's pivot. In a
// graph of conflicts, a clique is a set of items that all need different bins.

#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <vector>

namespace binflow {

/// A graph as a matrix with a row of bits for each vertex. It is symmetric and has no loops.
using Adjacency = std::vector<boost::dynamic_bitset<>>;

/// Returns the maximal cliques, largest first. There can be exponentially many, so the search ends
/// after `max_steps` steps, or once it has a clique if that takes longer.
[[nodiscard]] std::vector<std::vector<int>> maximal_cliques(const Adjacency& graph,
                                                            std::int64_t max_steps);

}  // namespace binflow
