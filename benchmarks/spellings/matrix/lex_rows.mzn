% A row and a load for each bin, with the rows in lexicographic order.
include "globals.mzn";
int: n; int: m; int: capacity;
array[1..n] of int: size;

array[1..m, 1..n] of var 0..1: inside :: output;
array[1..m] of var 0..capacity: level;

constraint forall (b in 1..m) (level[b] = sum (i in 1..n) (inside[b, i] * size[i]));
constraint forall (i in 1..n) (sum(col(inside, i)) = 1);
constraint forall (b in 2..m) (lex_lesseq(row(inside, b), row(inside, b - 1)));
solve minimize sum (b in 1..m) (bool2int(level[b] != 0));
