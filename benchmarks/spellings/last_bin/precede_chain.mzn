% Items sorted by falling size, and bins opened in the order of their first items.
include "globals.mzn";
int: n; int: m; int: capacity;
array[1..n] of int: size;
array[1..n] of int: sorted = reverse(sort(size));

array[1..n] of var 1..m: home :: output;
var 1..m: last;

constraint bin_packing(capacity, home, sorted);
constraint seq_precede_chain(home);
constraint maximum(last, home);
solve minimize last;
