% Graph colouring with a weight limit on each colour, and colours introduced in order.
include "globals.mzn";
int: n; int: m; int: capacity;
array[1..n] of int: size;
array[int, 1..2] of int: apart;

array[1..n] of var 1..m: colour :: output;

constraint forall (e in index_set_1of2(apart)) (all_different([colour[v] | v in apart[e, ..]]));
constraint bin_packing(capacity, colour, size);
constraint value_precede_chain([c | c in 1..m], colour);
solve minimize max(colour);
