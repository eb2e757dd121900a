% An integer program with a row for each incompatible pair and bin.
int: n; int: m; int: capacity;
array[1..n] of int: size;
array[int, 1..2] of int: apart;

array[1..n, 1..m] of var bool: put :: output;
array[1..m] of var bool: used;

constraint forall (i in 1..n) (sum(put[i, ..]) = 1);
constraint forall (b in 1..m) (sum (i in 1..n) (size[i] * put[i, b]) <= capacity * used[b]);
constraint forall (e in index_set_1of2(apart)) (
  let { int: u = apart[e, 1]; int: v = apart[e, 2] } in
  forall (b in 1..m) (not put[u, b] \/ not put[v, b])
);
solve minimize sum(used);
