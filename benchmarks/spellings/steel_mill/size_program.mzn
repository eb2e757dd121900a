% An integer program: 0/1 variables give each slab its orders, its colours and at most one size.
int: nbOrders; int: nbColours;
set of int: sizes;
array[1..nbOrders] of int: ordSize;
array[1..nbOrders] of int: ordCol;
set of int: O = 1..nbOrders;
set of int: S = 1..nbOrders;
array[int] of int: option = [s | s in sizes where s > 0];
set of int: K = index_set(option);

array[O, S] of var 0..1: made :: output;
array[S, K] of var 0..1: kind :: output;
array[1..nbColours, S] of var 0..1: tint;

constraint forall (o in O) (sum (s in S) (made[o, s]) = 1);
constraint forall (s in S) (
  sum (k in K) (kind[s, k]) <= 1 /\
  sum (o in O) (ordSize[o] * made[o, s]) <= sum (k in K) (option[k] * kind[s, k]) /\
  sum (c in 1..nbColours) (tint[c, s]) <= 2
);
constraint forall (o in O, s in S) (made[o, s] <= tint[ordCol[o], s]);
solve minimize sum (s in S, k in K) (option[k] * kind[s, k]) - sum(ordSize);
