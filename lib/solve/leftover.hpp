// Among the packings of least cost, one with the longest leftover.
//
// A bisection asks whether some bin can keep a given room. With one stock type and no limit on
// items, one more piece takes up that room. Otherwise one bin of a type is offered shortened, and a
// little cheaper, so that a best packing uses it if it can.

#pragma once

#include "lib/solve/steps.hpp"

namespace binflow {

inline constexpr const char* unproved_leftover = "it is not proved that no leftover is longer";

/// Changes a packing of a plain instance in one dimension, at no higher cost. Only the first
/// `types` stock types count for the leftover. Returns whether no packing of its cost has a longer
/// one.
bool lengthen_leftover(const Instance& plain, std::size_t types, Packing& packing, Steps& steps);

}  // namespace binflow
