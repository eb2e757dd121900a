// The bin packing constraint and its branchers, for Gecode models.

#pragma once

#include <binflow/bin_packing.hpp>
#include <binflow/options.hpp>

#include <gecode/int.hh>
#include <gecode/search.hh>

namespace binflow {

/// Posts a packing with its rules and objectives. Each is enforced, and the LP prices them all.
/// Throws as the next form does, which like the others below is a short way to call this one.
void binpacking(Gecode::Home home, const BinPacking& packing, const Options& options = {});

/// Item `i`, of size `size[i]`, goes into bin `bin[i]`, and `load[j]` is the total size in bin `j`.
/// Bins are numbered from 0. Variables may repeat within `load` and within `bin`.
///
/// Throws Gecode::Int::ArgumentSame if `load` and `bin` share an unassigned variable,
/// Gecode::Int::ArgumentSizeMismatch if `bin` and `size` differ in length,
/// Gecode::Int::OutOfLimits if a size is negative or above Gecode's limit, or under Filter::gecode
/// if the sizes and the greatest loads add up to more, and std::invalid_argument for invalid
/// options.
void binpacking(Gecode::Home home, const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
                const Gecode::IntArgs& size, const Options& options = {});

/// The same with the default options. As in Gecode 6.4, IPL_BASIC means Shaw's rules alone.
void binpacking(Gecode::Home home, const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
                const Gecode::IntArgs& size, Gecode::IntPropLevel level);

/// Also, `used` is the number of bins whose load is above 0.
void binpacking(Gecode::Home home, const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
                const Gecode::IntArgs& size, const Gecode::IntVar& used,
                const Options& options = {});

/// Also, every load is an index of `price`, and `cost` is the sum of `price[load[j]]`. Prices may
/// be negative, and need not rise with the load.
///
/// Also throws Gecode::Int::TooFewArguments if `price` is empty, and Gecode::Int::OutOfLimits if a
/// price is outside Gecode's limits.
void binpacking(Gecode::Home home, const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
                const Gecode::IntArgs& size, const Gecode::IntArgs& price,
                const Gecode::IntVar& cost, const Options& options = {});

/// Packing in `dimensions` dimensions at once. In dimension `k`, item `i` has the size
/// `size[i * dimensions + k]`, and bin `j` the load `load[j * dimensions + k]`, which is at most
/// `capacity[k]`. Returns the largest set that it found of items of which no two fit together.
///
/// Throws as the first form does: ArgumentSizeMismatch if the lengths do not agree with
/// `dimensions`, and OutOfLimits also for a capacity, or if `dimensions` is below 1.
Gecode::IntSet binpacking(Gecode::Home home, int dimensions, const Gecode::IntVarArgs& load,
                          const Gecode::IntVarArgs& bin, const Gecode::IntArgs& size,
                          const Gecode::IntArgs& capacity, const Options& options = {});

/// The same with the default options. As in Gecode 6.4, IPL_BASIC means Shaw's rules alone.
Gecode::IntSet binpacking(Gecode::Home home, int dimensions, const Gecode::IntVarArgs& load,
                          const Gecode::IntVarArgs& bin, const Gecode::IntArgs& size,
                          const Gecode::IntArgs& capacity, Gecode::IntPropLevel level);

/// Lets a search's stop object reach into propagation, for every packing that has been posted.
/// While it says to stop, the LP and the dearer rules give up, which loses no solution. It is asked
/// with empty statistics, so this suits limits on time. It must outlive the searches.
void stop_with(Gecode::Home home, Gecode::Search::Stop& stop);

/// Rules by which a brancher may skip solutions, as long as one is left. With none, it
/// enumerates all solutions of any model.
struct BranchingRules {
  /// An item that is refused a bin takes its twins along, and is refused the bin's twins. Twin
  /// items have the same size and domain when the brancher is posted. Twin bins have the same load
  /// domain and candidates then, and hold the same total size now. Safe if no other constraint, and
  /// no objective, tells twins or their contents apart.
  bool symmetry = false;
  /// An item that exactly fills a bin goes there, and so does an item whose bins are all twins.
  /// Safe only if the whole model is one packing with maximum loads: no minimum loads, barred
  /// items, side constraints or objective.
  bool dominance = false;
  /// The part of `symmetry` that survives side constraints: an item that is refused an empty bin is
  /// refused that bin's empty twins. Safe if the model treats twin bins alike.
  bool empty_bin_symmetry = false;
};

/// Decreasing best fit: tries the largest unpacked item in the bin with the least room for it.
/// Throws Gecode::Int::ArgumentSizeMismatch and Gecode::Int::OutOfLimits as `binpacking` does.
void branch_best_fit(Gecode::Home home, const Gecode::IntVarArgs& load,
                     const Gecode::IntVarArgs& bin, const Gecode::IntArgs& size,
                     BranchingRules rules = {});

/// Tries the largest unpacked item in the bin into whose class the LP sends most of its kind. Post
/// it after a `binpacking` over the same `bin`, whose LP then runs at every node. Where there is no
/// LP to follow, it is `branch_best_fit`.
void branch_guided(Gecode::Home home, const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
                   const Gecode::IntArgs& size, BranchingRules rules = {});

/// Guided branching for a packing with rules, to be posted after its `binpacking`. It completes one
/// bin after the other as the LP's solution suggests. Where that LP cannot price the packing or its
/// sums, it tries the cheapest bin first. Twins also agree under the packing's rules
/// and prices, so `rules` need only be safe for the rest of the model. `dominance` has no effect.
/// Throws std::invalid_argument if a rule was added to the packing after it had been posted.
void branch(Gecode::Home home, const BinPacking& packing, BranchingRules rules = {});

/// The same, and then `objective`, from its least value. It follows the prices of a sum that is the
/// objective, or else of the packing's cost or first sum. It prepares the space for the engine
/// binflow::Minimize of <binflow/minimize.hpp>, and works with any other. It also throws
/// std::invalid_argument if no packing constraint has been posted.
void branch_to_minimize(Gecode::Home home, const BinPacking& packing,
                        const Gecode::IntVar& objective, BranchingRules rules = {});

/// The same for an objective that is the better the higher it is. binflow::Minimize then maximises.
void branch_to_maximize(Gecode::Home home, const BinPacking& packing,
                        const Gecode::IntVar& objective, BranchingRules rules = {});

}  // namespace binflow
