% Booleans channelled to each item's bin, and an element constraint that opens it.
int: n; int: m; int: capacity;
array[1..n] of int: size;

array[1..n] of var 1..m: choice :: output;
array[1..m, 1..n] of var bool: holds;
array[1..m] of var bool: active;
var 0..m: total = sum(active);

predicate fits(array[int] of var bool: picked) =
  sum (i in index_set(picked)) (size[i] * picked[i]) <= capacity;

constraint forall (b in 1..m, i in 1..n) (holds[b, i] <-> choice[i] = b);
constraint forall (b in 1..m) (fits(holds[b, ..]));
constraint forall (i in 1..n) (active[choice[i]]);
solve minimize total;
