// Finds the bin types of a Model that nothing but their order tells apart.

#pragma once

#include <vector>

#include "lib/model/model.hpp"

namespace binflow {

/// By bin type, the number of its class. Types are in one class if they have the same capacities,
/// least loads, barred items and prices. Classes are numbered from 0 in the order of their first
/// types.
[[nodiscard]] std::vector<int> classify_bin_types(const Model& model);

}  // namespace binflow
