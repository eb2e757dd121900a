// The one-dimensional view that bounds, heuristics and solvers work on: equal sizes merged,
// largest first, and demands never expanded into pieces.

#pragma once

#include <binflow/instance.hpp>
#include <binflow/packing.hpp>

#include <optional>
#include <vector>

#include "lib/support/numbers.hpp"

namespace binflow {

struct SizeGroup {
  Size size = 0;
  Count demand = 0;
};

struct CuttingStock {
  Size capacity = 0;
  std::vector<SizeGroup> groups;  ///< Distinct sizes in 1..capacity, decreasing; demands above 0.
};

[[nodiscard]] Wide total_size(const CuttingStock& problem);
[[nodiscard]] Count total_demand(const CuttingStock& problem);

/// Throws std::invalid_argument unless `instance` is valid, with one dimension, one unlimited stock
/// type and no conflicts.
void require_classic(const Instance& instance);

/// The first item in demand that is larger than the capacity of a classic instance.
[[nodiscard]] std::optional<std::size_t> find_oversized(const Instance& instance);

/// Says why an oversized item makes the instance infeasible.
[[nodiscard]] std::string describe_oversized(const Instance& instance, std::size_t item);

/// Groups a classic instance that has no oversized item. Items of size 0 are left out.
[[nodiscard]] CuttingStock group_sizes(const Instance& instance);

/// Divides the sizes by their greatest common divisor, and the capacity likewise, rounding down.
/// The packings stay the same.
[[nodiscard]] CuttingStock in_lowest_terms(CuttingStock problem);

/// Turns a packing of `group_sizes(instance)`, whose "items" are groups, into one of `instance`.
[[nodiscard]] Packing ungroup(const Instance& instance, const Packing& grouped);

}  // namespace binflow
