% An integer program in which a task's station is a weighted sum of its 0/1 variables.
int: n; int: m; int: capacity;
array[1..n] of int: size;
array[int, 1..2] of int: before;

array[1..n, 1..m] of var 0..1: does :: output;
var 1..m: stations;

function var int: position(int: t) = sum (s in 1..m) (s * does[t, s]);

constraint forall (t in 1..n) (sum (s in 1..m) (does[t, s]) = 1);
constraint forall (s in 1..m) (sum (t in 1..n) (size[t] * does[t, s]) <= capacity);
constraint forall (a in index_set_1of2(before)) (position(before[a, 1]) <= position(before[a, 2]));
constraint forall (t in 1..n) (position(t) <= stations);
solve minimize stations;
