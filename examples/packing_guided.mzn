% Bin packing, with a search annotation of its own.

include "bin_packing.mzn";
include "binflow.mzn";

int: capacity;
array[int] of int: size;

% Two bins that are at most half full could be merged.
int: most_bins = min(length(size), 2 * sum(size) div capacity + 1);

array[index_set(size)] of var 1..most_bins: bin;
var (sum(size) + capacity - 1) div capacity..most_bins: bins;

constraint bin_packing(capacity, bin, size);
constraint forall (b in bin) (b <= bins);

% Once `bins` is fixed, what is left is a pure packing, for which both rules hold.
solve :: seq_search([int_search([bins], input_order, indomain_min),
                     binflow_guided(bin, [binflow_symmetry, binflow_dominance])])
      minimize bins;
