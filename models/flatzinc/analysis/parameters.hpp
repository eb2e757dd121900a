// The tuning parameters of fzn-binflow. They trade time against what is found, and none of them can
// make an answer wrong. Work is counted in the units of Budget, of which one is about a nanosecond.

#pragma once

#include <cstddef>
#include <cstdint>

namespace binflow::tuning::flatzinc {

// Reading the constraints (models/flatzinc/analysis).

/// A minimum or maximum of more inputs is read only as a bound on each, so that probes stay cheap.
inline constexpr std::size_t most_extreme_inputs = 8;
/// A table constraint with more columns is not read. Prices and sizes take only a few.
inline constexpr int most_table_columns = 4;
/// A `cumulative` over more points in time is a schedule, and is not read as a packing.
inline constexpr std::int64_t most_time_points = 10'000;
/// The searches through unions of sets share this many steps for each constraint of the model.
inline constexpr std::int64_t set_steps_per_call = 10;

// Probing.

/// The prober reads a linear constraint of up to this many terms in full. Of a longer one it reads
/// only what the probe has changed.
inline constexpr std::size_t few_terms = 8;
/// Before any probe, the prober passes over the network about this often. Bounds that creep towards
/// each other could otherwise take as many rounds as a domain has values.
inline constexpr std::int64_t root_rounds = 5;
/// This much is added to the size of the network, so that a tiny one reaches its fixpoint.
inline constexpr std::int64_t least_root_size = 100;
/// A probe visits the constraints on what it assumes, and this many more. That reaches through the
/// helper variables of an expression, and keeps the analysis linear in the size of the model.
inline constexpr std::int64_t further_probe_steps = 48;
/// A variable that a probe narrows wakes at most this many constraints, so that one popular
/// variable cannot use up the probe's steps.
inline constexpr std::size_t most_woken_constraints = 12;

// Finding the items, the resources and the rules.

/// Variables with more values than this are not taken for the bins of items.
inline constexpr std::int64_t most_bins = 1'000'000;
/// The same holds for more pairs of an item and a bin, since several stages visit every pair.
inline constexpr std::int64_t most_item_bin_pairs = 100'000'000;
/// A sum over one bin's items starts a new resource only if it has at most this many other terms,
/// such as a load, a slack and a flag that opens the bin.
inline constexpr std::size_t most_other_terms = 3;
/// A sum is compared with at most this many known resources, which keeps the matching linear.
inline constexpr std::size_t most_resource_matches = 16;
/// The candidates for resources hold at most this many sizes and loads, which bounds their memory.
inline constexpr std::int64_t most_resource_cells = 20'000'000;
/// At most this many resources are kept, since each one slows every knapsack.
inline constexpr std::size_t most_resources = 32;
/// The search for precedences follows at most this many helper variables from each item.
inline constexpr std::size_t most_chain_steps = 200;
/// If more bins than this are smaller than the rest, they differ by design and hide no fixed items.
inline constexpr int most_short_bins = 200;

// Finding the goal.

/// The objective is probed against this many resources, those that weigh the most items.
inline constexpr int most_priced_resources = 6;
/// The objective is expanded through at most this many linear definitions. Models nest only a few.
inline constexpr std::size_t most_definitions = 64;
/// The tables of prices by load hold at most this many entries, since each entry takes a probe.
inline constexpr std::int64_t most_price_cells = 4'000'000;
/// Those probes may read this many terms together, which takes a few seconds.
inline constexpr std::int64_t most_pricing_work = 100 * most_price_cells;

// The relaxed model (models/flatzinc/relaxed).

/// The relaxation keeps items apart from fixed ones only up to this many pairs, to bound its
/// memory.
inline constexpr std::size_t most_fixed_item_pairs = 200'000;
/// With more bin types than this, the Solver is slower than a search with the constraint.
inline constexpr int most_solver_bin_types = 1000;
/// Finding each item's first and last bin may take this much work before the search starts.
inline constexpr std::int64_t window_work = 200'000'000;
/// Bins are sorted by the loads of this many resources beyond the first. Each costs two more tries
/// for a packing that the model refuses.
inline constexpr int most_further_loads = 2;
/// Bins and equal items are sorted in turn at most this often, since the two need not settle.
inline constexpr int most_sorting_rounds = 50;

// The turns of binflow's own search.

/// The first turn of a relaxed solver is this short, so that neither of two waits long for the
/// other on an easy model.
inline constexpr std::int64_t first_turn = 1'000'000;
/// From turns of this length on, the whole model may look for a first solution if there is none
/// yet. Before that, a relaxed solver is likely to find one sooner.
inline constexpr std::int64_t first_solution_turn = 64'000'000;
/// Turns up to this length settle most packings. Only then does a model that refuses some get
/// regular turns. This is also all the work that goes into the bound of an annotated search.
inline constexpr std::int64_t full_turn = 1'000'000'000;
/// Each turn is this many times as long as the last, so that changing turns costs little.
inline constexpr std::int64_t turn_growth = 4;
/// Turns stop growing here, far below an overflow.
inline constexpr std::int64_t longest_turn = std::int64_t{1} << 54;
/// A node of the search on the relaxation alone counts as this much work.
inline constexpr std::int64_t work_per_relaxed_node = 300'000;
/// A node of the search on the whole model counts as this much work, as it propagates far more.
inline constexpr std::int64_t work_per_model_node = 4'000'000;
/// The model refuses a packing if its other variables cannot be set within this many failures.
inline constexpr int most_completion_failures = 50;
/// That search mostly goes straight down, and a copy costs as much as the model, so it copies a
/// space only once in this many levels.
inline constexpr unsigned completion_copy_distance = 10'000;

}  // namespace binflow::tuning::flatzinc
