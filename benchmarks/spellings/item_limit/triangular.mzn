% A 0/1 matrix that is empty above its diagonal; only the row of counts opens a bin.
int: n; int: m; int: capacity; int: most;
array[1..n] of int: size;

array[1..n, 1..m] of var 0..1: z :: output;
array[1..m] of var 0..1: on;

constraint forall (i in 1..n, b in i + 1..m) (z[i, b] = 0);
constraint forall (i in 1..n) (sum (b in 1..m) (z[i, b]) = 1);
constraint forall (b in 1..m) (
  sum (i in 1..n) (size[i] * z[i, b]) <= capacity /\ sum (i in 1..n) (z[i, b]) <= most * on[b]
);
solve minimize sum(on);
