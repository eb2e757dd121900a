% Stages numbered from 0; a task comes no earlier than the latest of its predecessors.
int: n; int: m; int: capacity;
array[1..n] of int: size;
array[int, 1..2] of int: before;
array[1..n] of set of int: needs =
  [{before[a, 1] | a in index_set_1of2(before) where before[a, 2] = t} | t in 1..n];

array[1..n] of var 0..m - 1: stage :: output;

constraint forall (s in 0..m - 1) (sum (t in 1..n where stage[t] = s) (size[t]) <= capacity);
constraint forall (t in 1..n where card(needs[t]) > 0) (
  stage[t] >= max (p in needs[t]) (stage[p])
);
solve minimize max(stage) + 1;
