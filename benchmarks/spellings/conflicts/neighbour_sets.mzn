% Shelves numbered from 0, sums for their weights, and a set of enemies for each item.
include "globals.mzn";
int: n; int: m; int: capacity;
array[1..n] of int: size;
array[int, 1..2] of int: apart;
array[1..n] of set of int: enemies =
  [{apart[e, 2] | e in index_set_1of2(apart) where apart[e, 1] = i} | i in 1..n];

array[1..n] of var 0..m - 1: shelf :: output;
var 1..m: shelves;

predicate separated(var int: a, var int: b) = not (a = b);

constraint forall (s in 0..m - 1) (sum (i in 1..n) ((shelf[i] = s) * size[i]) <= capacity);
constraint forall (i in 1..n, k in enemies[i]) (separated(shelf[i], shelf[k]));
constraint shelf[1] = 0;
constraint nvalue(shelves, shelf);
solve minimize shelves;
