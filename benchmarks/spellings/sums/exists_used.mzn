% A bin is in use if some item is in it, and equal items keep their order.
int: n; int: m; int: capacity;
array[1..n] of int: size;

array[1..n] of var 1..m: at :: output;

constraint forall (b in 1..m) (sum (i in 1..n where at[i] = b) (size[i]) <= capacity);
constraint forall (i, k in 1..n where i < k /\ size[i] = size[k]) (at[i] <= at[k]);
solve minimize sum (b in 1..m) (bool2int(exists (i in 1..n) (at[i] = b)));
