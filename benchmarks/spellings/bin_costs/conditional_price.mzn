% Capacities in the global, and a price for each container that some item goes to.
include "globals.mzn";
int: n; int: m;
array[1..n] of int: size;
array[1..m] of int: capacity;
array[1..m] of int: cost;

array[1..n] of var 1..m: container :: output;
array[1..m] of var 0..max(cost): paid;

constraint bin_packing_capa(capacity, container, size);
constraint forall (c in 1..m) (
  paid[c] = if exists (i in 1..n) (container[i] = c) then cost[c] else 0 endif
);
solve minimize sum(paid);
