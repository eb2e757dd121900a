% A Boolean for each processor and job, with the negated finishing time maximised.
int: n; int: m;
array[1..n] of int: size;

array[1..m, 1..n] of var bool: runs :: output;
array[1..m] of var int: finish = [sum (j in 1..n) (size[j] * runs[p, j]) | p in 1..m];

constraint forall (j in 1..n) (sum (p in 1..m) (runs[p, j]) = 1);
solve maximize -max(finish);
