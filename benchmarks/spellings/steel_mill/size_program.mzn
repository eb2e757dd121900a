% An integer program: 0/1 variables give each slab its orders and its colours, and it picks a size.
int: nbOrders; int: nbColours;
set of int: sizes;
array[1..nbOrders] of int: ordSize;
array[1..nbOrders] of int: ordCol;
set of int: O = 1..nbOrders;
set of int: S = 1..nbOrders;
array[int] of int: option = [s | s in sizes union {0}];

array[O, S] of var 0..1: made :: output;
array[S] of var index_set(option): kind :: output;
array[1..nbColours, S] of var 0..1: tint;

constraint forall (o in O) (sum (s in S) (made[o, s]) = 1);
constraint forall (s in S) (
  sum (o in O) (ordSize[o] * made[o, s]) <= option[kind[s]] /\
  sum (c in 1..nbColours) (tint[c, s]) <= 2
);
constraint forall (o in O, s in S) (made[o, s] <= tint[ordCol[o], s]);
solve minimize sum (s in S) (option[kind[s]]) - sum(ordSize);
