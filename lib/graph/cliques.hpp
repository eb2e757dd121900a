#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <vector>

namespace binflow {

/// A row per vertex, symmetric and without loops.
using Adjacency = std::vector<boost::dynamic_bitset<>>;

/// The maximal cliques, largest first. There can be exponentially many, so the search ends at the
/// latest after `max_steps` steps, or once it has a clique if that takes longer.
[[nodiscard]] std::vector<std::vector<int>> maximal_cliques(const Adjacency& graph,
                                                            std::int64_t max_steps);

}  // namespace binflow
