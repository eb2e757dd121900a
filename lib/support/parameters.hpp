// The table of tuning parameters. Each one trades time or memory against the strength of a bound or
// a search, and its comment says what goes wrong if it is much smaller or larger. A name starts
// with its area. Work is in the units of Budget, which take about a nanosecond each.
//
// Some numbers are not tuning parameters, and stay beside the code that uses them: sentinels, hash
// multipliers, bit widths, documented limits on the input, mathematical constants, and the
// estimates of one operation's work that are passed to `Budget::spend` and `Budget::runs_out`.

#pragma once

#include <cstddef>
#include <cstdint>

namespace binflow::tuning {

// Bounds that need no LP (lib/bounds). A family of dual feasible functions has many members, and
// each one that is tried costs a pass over the sizes.

/// A whole instance is bounded only once, so it can afford this many members of each family.
inline constexpr int dff_thorough = 100;
/// The quick bound repeats for every dimension, so it tries fewer members.
inline constexpr int dff_per_dimension = 20;
/// The tail of each task of a line needs a bound of its own, so it tries fewer still.
inline constexpr int dff_per_tail = 10;
/// A bound at every node of a search tries only this many, or it would slow the search down.
inline constexpr int dff_per_node = 3;
/// The clique bound compares all pairs of groups. Past this work it would no longer be quick.
inline constexpr std::int64_t clique_work = 300'000'000;
/// A graph can have exponentially many cliques, so the bound's search ends after this many steps.
inline constexpr std::int64_t clique_bound_steps = 20'000;
/// Cliques that become constraints serve a whole search, so more steps go into finding them.
inline constexpr std::int64_t clique_cover_steps = 100'000;
/// On a large graph a step is slow, so the steps times the pairs of items stay within this.
inline constexpr std::int64_t clique_cover_pairs = 64'000'000'000;
/// The constraint posts this many cliques, plus one per item. Each slows down every node.
inline constexpr int clique_constraints = 1000;
/// The check of a bound gives up on a longer list of weights, before it fills the memory.
inline constexpr std::size_t verify_entries = 6'000'000;

// Flow graphs (lib/graph). The limits on building a compressed graph are multiples of the arcs that
// it may have. Lower ones refuse graphs that would compress well, and higher ones use more memory.

/// A relaxation builds no graph with more arcs, since its LP would be too slow to be of use.
inline constexpr std::size_t graph_arcs = 4'000'000;
/// Compression merges many states into one node, so there may be this many for each arc.
inline constexpr std::size_t graph_states_per_arc = 16;
/// One level's states hold a size per dimension, and may hold this many for each arc.
inline constexpr std::size_t graph_level_sizes_per_arc = 4;
/// The labels of all nodes are kept to the end, and may hold this many sizes for each arc.
inline constexpr std::size_t graph_label_sizes_per_arc = 32;
/// The tables that lift states take at most this many bits. Without them fewer states merge.
inline constexpr std::int64_t graph_lift_bits = std::int64_t{1} << 31;

// Knapsacks (lib/knapsack).

/// The table that bounds a search starts with this many cells. A smaller one bounds poorly, and a
/// larger one takes longer to fill than an easy search takes.
inline constexpr std::int64_t knapsack_first_cells = 1 << 20;
/// A search gets this much work, plus its table's, before it settles for what it has or refines the
/// table. With less it stops at poor patterns, and with more it proves what nobody needs.
inline constexpr std::int64_t knapsack_patience = 200'000;
/// A scan of the layers looks at the table once in this many, as each look may miss the cache.
inline constexpr int knapsack_bound_interval = 8;
/// A larger table over colours and weights costs more than its better bound is worth.
inline constexpr std::int64_t knapsack_colour_cells = 1 << 22;
/// A MIP solver only proposes patterns, so it gets too few nodes to hold up the exact knapsack.
inline constexpr int knapsack_mip_nodes = 1000;
/// The search over several resources has no table to refine, and settles after this much work.
inline constexpr std::int64_t vector_patience = 500'000;
/// The weights of the dimensions are tuned in this many rounds. Each tightens the bound, and costs
/// a sort of the items.
inline constexpr int vector_weight_rounds = 8;
/// Those weights add up to about this. A small total would lose the bound to rounding.
inline constexpr double vector_total_weight = 1 << 30;
/// Short patterns take time in the square of the items, which is too long for more than this.
inline constexpr std::int64_t short_most_items = 3000;
/// A knapsack table with fewer cells is quick enough, and needs no help from short patterns.
inline constexpr std::int64_t short_least_cells = 1 << 22;
/// Short patterns beat a table only where the capacity is this many times the number of items.
inline constexpr std::int64_t short_capacity_per_item = 50;
/// The table of pairs has at most this many cells. More miss the cache, and fewer waste room.
inline constexpr std::int64_t short_table_cells = 1 << 17;
/// Each pass for short patterns has worse items left than the last, so few passes pay.
inline constexpr int short_passes = 4;

// Pricing (lib/relaxation). A round offers the LP a batch of patterns. A small batch needs more
// rounds, and a large one slows each solve. An item leaves the round once it has been used in a few
// patterns. With more uses the patterns are all alike, and with fewer the good items run out.

/// Column generation for a bound starts far from the optimum, so it takes large batches.
inline constexpr int pricing_batch = 500;
/// A node of the constraint is nearly solved when it starts, and needs smaller ones.
inline constexpr int pricing_node_batch = 100;
/// Every anchor has a knapsack of its own, so each adds only this many patterns.
inline constexpr int pricing_anchor_batch = 3;
/// With this many short patterns the LP can go on, and the exact knapsack is put off.
inline constexpr int pricing_enough_short = 10;
/// An item may be in this many patterns of a batch from the search over one resource.
inline constexpr int pricing_search_uses = 8;
/// An item may be in this many patterns of a batch from the search over several resources.
inline constexpr int pricing_vector_uses = 5;
/// An item may be in this many short patterns of a batch.
inline constexpr int pricing_short_uses = 6;
/// An item may be in this many patterns of a batch from a table.
inline constexpr int pricing_table_uses = 3;
/// Each further pass for a batch fills the table anew, so there are at most this many.
inline constexpr int pricing_table_passes = 6;
/// The search for one more pattern gets this work per layer, which allows some twenty scans.
inline constexpr std::int64_t pricing_search_effort = 40;
/// It gets this much with several resources, where each scan costs more.
inline constexpr std::int64_t pricing_vector_effort = 100;
/// All searches for a batch end after this much work, so that the LP gets its turn.
inline constexpr std::int64_t pricing_batch_work = 300'000'000;
/// A search can take exponential time, so after this work filtering makes do with a table's bound.
inline constexpr std::int64_t pricing_filter_work = 200'000'000;
/// Exact loads prune a search least, so there it is given up much sooner.
inline constexpr std::int64_t pricing_exact_work = 2'000'000;
/// Each test of whether a bin requires a group is a knapsack. With more candidates than this, some
/// other contents are nearly always good enough, so the tests are not made.
inline constexpr int pricing_require_groups = 24;

// The LP (lib/relaxation). No tolerance affects what is proved, since certificates are in integers.
// Penalties are in units of the dearest column.

/// Smaller amounts count as 0, in Clp too. A tighter tolerance would chase rounding errors.
inline constexpr double lp_primal_tolerance = 1e-8;
/// A column must gain this much to enter. More weakens the bound, and less lets noise enter.
inline constexpr double lp_dual_tolerance = 1e-9;
/// That tolerance shrinks as the objective grows, but not below what a double can resolve.
inline constexpr double lp_finest_tolerance = 1e-14;
/// It shrinks so as to cost at most this much of the bound, which then rarely rounds lower.
inline constexpr double lp_bound_loss = 0.001;
/// An objective may pass a limit by at most this, or the next whole cost would count as within it.
inline constexpr double lp_most_noise = 0.25;
/// Less flow than this is rounding error, and following it would only give spurious paths.
inline constexpr double lp_least_flow = 1e-9;
/// Repairs add up errors, so a fractional packing needs a looser tolerance than the LP's own.
inline constexpr double lp_least_use = 1e-7;
/// Repairs split patterns. With more than this many for each row, starting anew is quicker.
inline constexpr std::size_t lp_uses_per_row = 8;
/// An artificial column first costs this. More gives wild prices, and less keeps it in use.
inline constexpr double lp_first_penalty = 4;
/// With steadied prices, an item left out costs this much more than its share of a bin. A low
/// markup keeps the prices near the sizes.
inline constexpr double lp_first_markup = 0.1;
/// The penalty grows by this factor. Each step costs a solve, so the steps are large.
inline constexpr double lp_penalty_growth = 16;
/// The penalty stops growing here, since a larger one would drown the costs in rounding errors.
inline constexpr double lp_last_penalty = 1e5;
/// Demands are scaled down to this, to keep them within the range of Clp's tolerances.
inline constexpr std::int64_t lp_largest_amount = 1 << 14;
/// Thinning keeps this many columns for each row. More slow each pivot, and fewer are priced again.
inline constexpr int lp_columns_per_row = 4;
/// It keeps this many besides, so that a small LP is not thinned at every round.
inline constexpr int lp_spare_columns = 50;
/// The root bounds that compare relaxations refuse a larger capacity, for its table's memory.
inline constexpr std::int64_t lp_root_capacity = std::int64_t{1} << 24;
/// They also refuse a table with more cells, which would make each round too slow.
inline constexpr std::int64_t lp_root_cells = std::int64_t{1} << 32;

// Exact cover and dominance (lib/solver/exact_cover).

/// Each step of a cover takes one bin and copies its node, so more bins are not attempted.
inline constexpr std::int64_t cover_bins = 1000;
/// A node counts pieces in an `int`, and larger demands are better left to the LP.
inline constexpr std::int64_t cover_demand = 1'000'000;
/// A pattern is listed if its waste is unlikely by at most this logarithm, plus 1 per resource. A
/// lower limit misses patterns that a packing needs, and a higher one lists too many.
inline constexpr int cover_surprise = 7;
/// Sums of messages stay above this, so that dividing by them is safe.
inline constexpr double belief_faintest = 1e-6;
/// A message stays below this, so that one near certainty does not drown the others.
inline constexpr double belief_loudest = 1e6;
/// Messages start from nothing at the root, and need this many rounds to settle.
inline constexpr int belief_first_rounds = 50;
/// A child inherits its parent's messages, so a few rounds do. More would narrow the beam.
inline constexpr int belief_rounds = 5;
/// A child's logarithm of covers that exceeds its forecast by more than this is not believed.
inline constexpr double belief_most_gain = 2;
/// Only this many copies of a piece count in a product, which saves time and keeps it in range.
inline constexpr std::int64_t belief_most_copies = 8;
/// A pattern's weight falls by at most this logarithm, so that it never vanishes.
inline constexpr double belief_most_surprise = 30;
/// A node of the beam has at most this many children. More crowd out those of other nodes.
inline constexpr std::size_t beam_children = 6;
/// A pattern in a smaller share of the covers is too unlikely to be worth a child.
inline constexpr double beam_least_share = 0.005;
/// Dominance updates a table over the capacity for each bin, which is too slow past this.
inline constexpr std::int64_t dominance_capacity = 1 << 20;
/// A bin with this many alternatives is too unlikely to be right, and is never guessed.
inline constexpr std::uint64_t guess_alternatives = 1000;
/// A guess tries this many of a lead's bins. Later ones are seldom right, and crowd the beam.
inline constexpr std::size_t guess_children = 3;
/// A large piece with no short bin left is a sign of a wrong guess, and adds this much doubt.
inline constexpr double guess_orphan_doubt = 10;
/// The logarithm of the next bin's alternatives has this weight, to favour a sure next step.
inline constexpr double guess_outlook_doubt = 2;
/// Small pieces complete the most bins, so using one up adds doubt with this weight.
inline constexpr double guess_small_doubt = 1.5;
/// This many last pieces go to an exact cover. With many more it would have too many patterns.
inline constexpr std::int64_t guess_last_pieces = 30;
/// That cover runs for every guess that gets so far, so it lists at most this many patterns.
inline constexpr std::size_t guess_last_patterns = 20'000;
/// It also stops after this much work, so that one wrong guess cannot stall the beam.
inline constexpr std::int64_t guess_last_work = 5'000'000;

// Greedy packings (lib/heuristics).

/// Worst fit places up to this many equal pieces one by one, as levelling looks at every bin.
inline constexpr std::int64_t fit_few_pieces = 16;
/// Minimum slack keeps a table over the capacity, which takes too much memory past this.
inline constexpr std::int64_t slack_capacity = std::int64_t{1} << 22;

// Precedences (lib/solver/precedences).

/// The followers of all tasks take memory in the square of their number, so more get no tails.
inline constexpr int line_tail_tasks = 4096;
/// A state's loads get this much work before the next state has its turn. Less spends the time on
/// reopening states, and more lets one state hold up the rest.
inline constexpr std::int64_t line_slice = 100'000;
/// Reopening a state takes longer with more tasks, so each task adds this to a slice.
inline constexpr std::int64_t line_slice_per_task = 200;
/// Each task left makes a state look better by one such part of a bin. Of states that are about as
/// full, one with more tasks left has smaller ones, which pack better.
inline constexpr std::int64_t line_task_bonus_parts = 50;
/// A state falls back by one such part of a bin with each slice, so that others get their turn.
inline constexpr std::int64_t line_slice_cost_parts = 100;

// The constraint (propagators/state and propagators/lp).

/// A state with no more items than this is not compacted, since copying it is cheap anyway.
inline constexpr int state_few_items = 16;
/// Sizes are rounded until the knapsack table has about this many cells, or each node is slow.
inline constexpr std::int64_t reducer_cells = 1 << 26;
/// A row of that table may always be this long, since a coarser grid would prove little.
inline constexpr std::int64_t reducer_least_room = 1 << 10;
/// A row is never longer than this, so that it stays within the processor's cache.
inline constexpr std::int64_t reducer_most_room = 1 << 17;
/// The LP earns one unit for this much other work, which caps what a useless LP can cost.
inline constexpr std::int64_t throttle_work_per_credit = 16;
/// A visit may always take this much work, or the LP would never get far enough to earn any.
inline constexpr std::int64_t throttle_least_allowance = 1'000'000;
/// A visit may overdraw by this many usual visits, so that a hard node is not cut off at once.
inline constexpr std::int64_t throttle_overdraft = 4;
/// The pause after visits in vain stops doubling here, so that the LP always comes back.
inline constexpr std::int64_t throttle_longest_pause = 1 << 16;
/// This much pause makes the LP sit out one node, so the first few visits in vain are free.
inline constexpr std::int64_t throttle_pause_per_node = 16;
/// Before any trial, a failure is taken to save this many usual visits, to give the LP a start.
inline constexpr std::int64_t throttle_presumed_saving = 8;
/// A trial ends after the work of this many usual visits, as the LP has then clearly paid.
inline constexpr std::int64_t throttle_longest_trial = 32;
/// After a failure the LP may owe this many usual visits, to climb out of a dead subtree.
inline constexpr std::int64_t throttle_most_debt = 64;
/// The first trial comes at this failure, so that a short search pays for none.
inline constexpr std::int64_t throttle_first_trial = 48;
/// Trials that pay start this many failures apart. Each wastes a subtree, so they are spaced.
inline constexpr std::int64_t throttle_trial_interval = 16;
/// Averages span about this many values. Fewer follow noise, and more lag behind the search.
inline constexpr std::int64_t throttle_memory = 8;

// Branching and search (propagators/branching and propagators/search). A step that follows the LP
// scores up to 1 for the amount that the LP gives it, and the weights here add to that.

/// Flows that differ by less are equal, so that best fit decides and not rounding errors.
inline constexpr double branch_flow_tie = 1e-6;
/// A count of bins that is nearer to a whole number is not split, as the LP would hardly move.
inline constexpr double branch_least_fraction = 1e-4;
/// Completing a bin outranks opening one by this much, which keeps the LP's classes few.
inline constexpr double branch_open_bin_bonus = 4;
/// An item's size has this weight when it joins a bin, so that it does little but break ties.
inline constexpr double branch_joining_size = 0.125;
/// It has this weight when it opens a bin, since large items are the hardest to place late.
inline constexpr double branch_opening_size = 0.5;
/// In a search that aims to refute, an item's past failures have this weight, to fail early.
inline constexpr double branch_trouble = 2;
/// Noise adds up to this much, enough to vary the restarts and too little to overrule the LP.
inline constexpr double branch_noise = 0.2;
/// A neighbourhood first frees this many bins. Fewer seldom improve, and more take long to search.
inline constexpr int lns_first_bins = 6;
/// An exhausted neighbourhood grows by one such part, slowly enough not to overshoot.
inline constexpr int lns_growth_parts = 8;

// The papers' models (models/cp, models/mip and models/cbc).

/// A larger set of pieces that stay apart goes unpriced, as the constraint lists all its pairs.
inline constexpr int cp_largest_set = 64;
/// An uncompressed graph is built in arrays over the capacity, which get too large past this.
inline constexpr std::int64_t mip_graph_capacity = 10'000'000;
/// Conflicts add dimensions to every item, and more sizes than this take too much memory.
inline constexpr std::int64_t mip_vector_entries = 20'000'000;
/// Conflicts are kept as a matrix and searched for cliques, which is too slow for more items.
inline constexpr std::int64_t mip_items_in_conflict = 4'000;
/// A wait for Cbc looks for an interrupt this often. Longer delays a stop, and shorter spins.
inline constexpr int cbc_poll_milliseconds = 10;

}  // namespace binflow::tuning
