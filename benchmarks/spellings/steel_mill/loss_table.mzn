% Slabs numbered from 0, a table of weights and losses, and like orders kept in order.
include "globals.mzn";
int: nbOrders; int: nbColours;
set of int: sizes;
array[1..nbOrders] of int: ordSize;
array[1..nbOrders] of int: ordCol;
set of int: Orders = 1..nbOrders;
set of int: Slabs = 0..nbOrders - 1;
int: top = max(sizes);
array[int, int] of int: losses = array2d(0..top, 1..2,
  [if k = 1 then w else min([s | s in sizes where s >= w]) - w endif | w in 0..top, k in 1..2]);

array[Orders] of var Slabs: cut_from :: output;
array[Slabs] of var 0..top: weight;
array[Slabs] of var 0..top: loss;

function var bool: shows(int: s, int: c) =
  sum (o in Orders where ordCol[o] = c) (cut_from[o] = s) > 0;

constraint bin_packing_load(weight, cut_from, ordSize);
constraint forall (s in Slabs) (table([weight[s], loss[s]], losses));
constraint forall (s in Slabs) (count (c in 1..nbColours) (shows(s, c)) < 3);
constraint forall (a, b in Orders where a < b /\ ordSize[a] = ordSize[b] /\ ordCol[a] = ordCol[b]) (
  cut_from[a] <= cut_from[b]
);
solve minimize sum(loss);
