// A beam search for an exact cover, guided by belief propagation. It is a heuristic: it finds
// covers where a depth-first search gets lost, and proves nothing.
//
// A pattern tells each of its pieces how well it can cover it: the product, over its other pieces,
// of 1 over what their other patterns offer them. At a fixed point these messages give the share of
// all covers that hold each pattern, and Bethe's estimate of the number of covers. Among the nodes
// with as many bins, those with the most covers go on. Each branches on its least uncertain piece.

#pragma once

#include "lib/solver/exact_cover/exact_cover.hpp"

namespace binflow {

/// Looks for a cover. Where the nodes have `patterns` patterns open, the beam keeps `effort /
/// patterns` of them, and at least one. Its memory is some 200 bytes for each unit of effort.
[[nodiscard]] std::optional<FractionalPacking> cover_by_beam(const ExactCover& cover,
                                                             std::int64_t effort, Budget& budget);

}  // namespace binflow
