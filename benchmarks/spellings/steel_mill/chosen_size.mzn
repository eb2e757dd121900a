% Each slab picks its size, flags say which colours it carries, and heavy slabs come first.
include "globals.mzn";
int: nbOrders; int: nbColours;
set of int: sizes;
array[1..nbOrders] of int: ordSize;
array[1..nbOrders] of int: ordCol;
set of int: Slabs = 1..nbOrders;

array[1..nbOrders] of var Slabs: slab :: output;
array[Slabs] of var sizes union {0}: cast;
array[Slabs] of var 0..max(sizes): filled;
array[Slabs, 1..nbColours] of var bool: carries;

constraint bin_packing_load(filled, slab, ordSize);
constraint forall (s in Slabs) (filled[s] <= cast[s]);
constraint forall (o in 1..nbOrders, s in Slabs) (slab[o] = s -> carries[s, ordCol[o]]);
constraint forall (s in Slabs) (sum(carries[s, ..]) <= 2);
constraint decreasing(filled);
solve minimize sum(cast) - sum(ordSize);
