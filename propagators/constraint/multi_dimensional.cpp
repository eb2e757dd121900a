// The multi-dimensional form: a packing with a resource per dimension, and as Gualandi and Lombardi
// propose (CP 2013), different bins for each clique of items of which no two fit together. The
// cliques are redundant, so leaving some out loses no more than propagation.

#include <binflow/gecode.hpp>

#include <algorithm>

#include "lib/graph/cliques.hpp"
#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"
#include "propagators/constraint/arguments.hpp"

namespace binflow {
namespace {

using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntSet;
using Gecode::IntVarArgs;

Adjacency conflict_graph(const IntArgs& size, const IntArgs& capacity) {
  const int dimensions = capacity.size();
  const int items = size.size() / dimensions;
  Adjacency graph(items, boost::dynamic_bitset<>(items));
  for (int a = 0; a < items; ++a) {
    for (int b = 0; b < a; ++b) {
      for (int k = 0; k < dimensions; ++k) {
        if (size[a * dimensions + k] > capacity[k] - size[b * dimensions + k])
          graph[a][b] = graph[b][a] = true;
      }
    }
  }
  return graph;
}

void keep_apart(Home home, const IntVarArgs& bin, const std::vector<int>& clique) {
  IntVarArgs members;
  for (const int item : clique) members << bin[item];
  if (Gecode::same(members)) return home.fail();
  Gecode::distinct(home, members, Gecode::IPL_DOM);
}

}  // namespace

IntSet binpacking(Home home, int dimensions, const IntVarArgs& load, const IntVarArgs& bin,
                  const IntArgs& size, const IntArgs& capacity, const Options& options) {
  check_unshared(load, bin, constraint_name);
  check_range(dimensions, 1, Gecode::Int::Limits::max, constraint_name, "dimensions");
  if (load.size() % dimensions != 0) {
    refuse<Gecode::Int::ArgumentSizeMismatch>(
        constraint_name, "load has " + std::to_string(load.size()) +
                             " entries, which is not a multiple of " + std::to_string(dimensions));
  }
  check_sizes(size, static_cast<long long>(bin.size()) * dimensions, constraint_name);
  check_sizes(capacity, dimensions, constraint_name, "capacity");
  options.validate();

  std::optional<BinPacking> packing;
  for (int k = 0; k < dimensions; ++k) {
    IntVarArgs loads;
    for (int at = k; at < load.size(); at += dimensions) loads << load[at];
    IntArgs sizes;
    for (int at = k; at < size.size(); at += dimensions) sizes << size[at];
    Gecode::rel(home, loads, Gecode::IRT_LQ, capacity[k]);
    if (options.filter == Filter::gecode && !home.failed()) check_sums_for_gecode(loads, sizes);
    if (packing) packing->resource(loads, sizes);
    if (!packing) packing.emplace(loads, bin, sizes);
  }
  if (options.filter == Filter::gecode)
    return Gecode::binpacking(home, dimensions, load, bin, size, capacity);
  binflow::binpacking(home, *packing, options);
  if (home.failed() || bin.size() == 0) return IntSet::empty;

  // A step compares up to every pair of items, 64 at a time.
  const Wide pairs = Wide{bin.size()} * bin.size();
  const auto steps = static_cast<std::int64_t>(
      std::min<Wide>(tuning::clique_cover_steps, tuning::clique_cover_pairs / pairs));
  std::vector<std::vector<int>> cliques = maximal_cliques(conflict_graph(size, capacity), steps);
  cliques.resize(std::min(length(cliques), tuning::clique_constraints + bin.size()));
  for (const std::vector<int>& clique : cliques) {
    if (clique.size() > 1) keep_apart(home, bin, clique);
  }
  return home.failed() ? IntSet::empty : IntSet(IntArgs(cliques.front()));
}

IntSet binpacking(Home home, int dimensions, const IntVarArgs& load, const IntVarArgs& bin,
                  const IntArgs& size, const IntArgs& capacity, Gecode::IntPropLevel level) {
  return binflow::binpacking(home, dimensions, load, bin, size, capacity, options_for(level));
}

}  // namespace binflow
