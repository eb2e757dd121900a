// The rules and objectives of a ModelSpec of Form::rules: their meaning, and two ways to post them.

#pragma once

#include <binflow/gecode.hpp>

#include <optional>
#include <vector>

#include "test/support/random.hpp"

namespace binflow::test {

struct ModelSpec;

enum Feature : unsigned {
  resources = 1U << 0U,
  count_variables = 1U << 1U,
  count_range = 1U << 2U,
  items_apart = 1U << 3U,
  items_together = 1U << 4U,
  colour_limit = 1U << 5U,
  cost_by_load = 1U << 6U,
  cost_by_bin = 1U << 7U,
  cost_of_use = 1U << 8U,
  bins_used = 1U << 9U,
  last_bin = 1U << 10U,
  largest_load = 1U << 11U,
};
inline constexpr int feature_count = 12;

/// Each feature with a chance of one in four.
unsigned random_features(Random& random);

struct RuleSpec {
  bool last_resource_counts = false;
  std::optional<std::pair<int, int>> items_per_bin{};
  std::vector<std::vector<int>> apart{};
  std::vector<std::vector<int>> together{};
  std::vector<int> colour{};
  std::optional<int> most_colours{};
  std::vector<std::vector<int>> price_by_load{};  ///< One table, or one per bin.
  std::vector<int> price_of_use{};
  // Variables of the model.
  std::optional<int> cost{};
  std::optional<int> used{};
  std::optional<int> last{};
  std::optional<int> largest{};
};

/// Adds rules that the planted packing mostly keeps. `spec.total` becomes one of the objectives.
void add_rules(Random& random, ModelSpec& spec, unsigned features);

/// For values whose bins and loads agree.
bool keeps_rules(const ModelSpec& spec, const std::vector<int>& values);

BinPacking state_packing(const ModelSpec& spec, const Gecode::IntVarArray& x);

/// All but the loads, from reified equalities.
void decompose_rules(Gecode::Space& home, const ModelSpec& spec, const Gecode::IntVarArray& x);

}  // namespace binflow::test
