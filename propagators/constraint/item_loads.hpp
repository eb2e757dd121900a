// Ties the loads to the bins where that takes more than Shaw's rules on the stated variables: for
// items that may be left out, for sizes that depend on the bin, and for a least load in use.

#pragma once

#include <binflow/bin_packing.hpp>
#include <binflow/options.hpp>

namespace binflow {

/// Returns a variable that is `bin + 1`, so that an item that is left out has the value 0.
[[nodiscard]] Gecode::IntVar place_from_zero(Gecode::Home home, const Gecode::IntVar& bin);

/// Posts the resources of a packing that is not plain. `loads` goes by the stated resources.
void post_item_loads(Gecode::Home home, const BinPacking::Parts& parts,
                     const std::vector<Gecode::IntVarArgs>& loads, const Options& options);

/// Posts BinPacking::min_load, if that is stated.
void post_min_loads(Gecode::Home home, const BinPacking::Parts& parts);

}  // namespace binflow
