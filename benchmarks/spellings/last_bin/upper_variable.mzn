% A variable lies above every item's bin, and item i takes one of the first i bins.
include "globals.mzn";
int: n; int: m; int: capacity;
array[1..n] of int: size;

array[1..n] of var 1..m: slot :: output;
var (sum(size) + capacity - 1) div capacity..m: needed;

constraint bin_packing_capa([capacity | b in 1..m], slot, size);
constraint forall (i in 1..n) (slot[i] <= needed /\ slot[i] <= i);
solve minimize needed;
