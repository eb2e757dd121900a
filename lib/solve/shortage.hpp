// Packs the most length that a short stock can hold, and that at least cost.
//
// A piece that is left out goes into a bin of a made-up stock type, which has just its size and
// costs that size. A first solve, in which the real stock is free, finds the most length. In a
// second the real costs break the ties.

#pragma once

#include "lib/solve/steps.hpp"

namespace binflow {

/// For a plain instance in one dimension, whose items each fit some bin. `is_short` says that it is
/// proved to have no full packing. The solution has a packing, which lacks pieces, and is optimal
/// only if all that was asked for is proved.
[[nodiscard]] Solution pack_the_most(const Instance& plain, bool is_short, bool keeps_leftover,
                                     Steps& steps);

}  // namespace binflow
