// The LP relaxations that the constraint and the bounds can use.

#pragma once

namespace binflow {

/// The linear program that proposes prices.
enum class Relaxation {
  paths,    ///< The DP-flow LP written over its paths, by column generation.
  arcflow,  ///< Valério de Carvalho's reduced graph.
  dpflow,   ///< Cambazard and O'Sullivan's layered graph. Same bound as `paths`.
};

/// The order of the DP-flow graph's layers, by item size. It changes the graph, not the bound.
enum class LayerOrder { decreasing, increasing };

}  // namespace binflow
