% A Boolean matrix with a row for each bin, and an implication from each entry to its bin's flag.
int: n; int: m; int: capacity;
array[1..n] of int: size;

array[1..m, 1..n] of var bool: packs :: output;
array[1..m] of var bool: taken;

constraint forall (i in 1..n) (count (b in 1..m) (packs[b, i]) = 1);
constraint forall (b in 1..m) (capacity >= sum (i in 1..n) (size[i] * packs[b, i]));
constraint forall (b in 1..m, i in 1..n) (packs[b, i] -> taken[b]);
solve minimize sum(taken);
