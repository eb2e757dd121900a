// Chooses the decision at a node. The order goes from what moves the bound most to what moves it
// least: the ranges of the largest and the least load, the numbers of bins in use, and the pieces.

#pragma once

#include "lib/assignment/price_source.hpp"
#include "lib/assignment/pseudocosts.hpp"

namespace binflow::assignment {

/// Appends sums that count the bins in use, for each family of kinds with the same capacities and
/// prices, and for all. Each is followed by its negation, and has no limit until a decision sets
/// one.
void add_count_sums(FlatModel& model);

/// Whether a bin may really take the column. The tables that propose it know only some of the
/// rules.
[[nodiscard]] bool keeps_rules(const Certificate& certificate, const Column& column);

/// Widths for the ranges of the largest and the least load.
struct Widths {
  Size largest = 0;
  Size least = 0;
};

/// Returns the widths at which a search from this node splits the ranges no further. With few
/// pieces it is quicker to place them than to try many windows.
[[nodiscard]] Widths finest_ranges(Node node);

/// Returns a decision that halves one of those ranges, if it is wider than `finest` and the doubt
/// that it leaves may hide a refutation.
[[nodiscard]] std::optional<Decision> split_range(const Certificate& certificate, Widths finest);

/// Takes a certificate that has just filtered, at a node with open pieces. The sums from
/// `first_count` on are counts.
[[nodiscard]] Decision choose_decision(const Certificate& certificate, const Estimate& estimate,
                                       int first_count, const Pseudocosts& pseudocosts = {});

}  // namespace binflow::assignment
