% A `count` for each bin, and the loads in rising order.
include "globals.mzn";
int: n; int: m; int: capacity; int: most;
array[1..n] of int: size;

array[1..n] of var 1..m: crate :: output;
array[1..m] of var 0..capacity: mass;

constraint bin_packing_load(mass, crate, size);
constraint forall (c in 1..m) (count(crate, c) <= most);
constraint increasing(mass);
solve minimize sum (c in 1..m) (min(mass[c], 1));
