% The global for weight, sums for volume, and pallets started in order.
include "globals.mzn";
int: n; int: m;
array[1..2] of int: capacity;
array[1..n, 1..2] of int: size;

array[1..n] of var 1..m: pallet :: output;

constraint bin_packing(capacity[1], pallet, [size[i, 1] | i in 1..n]);
constraint forall (p in 1..m) (
  sum ([if pallet[i] = p then size[i, 2] else 0 endif | i in 1..n]) <= capacity[2]
);
constraint symmetry_breaking_constraint(seq_precede_chain(pallet));
solve minimize max(pallet);
