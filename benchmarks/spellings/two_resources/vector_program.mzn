% An integer program with a row for each node and resource, and the powered nodes first.
int: n; int: m;
enum Resource = {Cores, Disk};
array[Resource] of int: capacity;
array[1..n, Resource] of int: size;

array[1..m, 1..n] of var 0..1: deployed :: output;
array[1..m] of var 0..1: powered;

constraint forall (t in 1..n) (sum (s in 1..m) (deployed[s, t]) = 1);
constraint forall (r in Resource, s in 1..m) (
  sum (t in 1..n) (size[t, r] * deployed[s, t]) <= powered[s] * capacity[r]
);
constraint forall (s in 2..m) (powered[s - 1] >= powered[s]);
solve minimize sum(powered);
