% Every machine's work, as a sum, ends by a common deadline.
int: n; int: m;
array[1..n] of int: size;

array[1..n] of var 0..m - 1: machine :: output;
var max(size)..sum(size): deadline;

constraint forall (k in 0..m - 1) (sum (j in 1..n) (size[j] * (machine[j] = k)) <= deadline);
constraint forall (j in 1..n) (machine[j] < j);
solve minimize deadline;
