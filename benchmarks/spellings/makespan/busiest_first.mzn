% Workers in order of falling workload, so that the first one finishes last.
include "globals.mzn";
int: n; int: m;
array[1..n] of int: size;

array[1..n] of var 1..m: worker :: output;
array[1..m] of var 0..sum(size): hours;

constraint bin_packing_load(hours, worker, size);
constraint decreasing(hours);
solve minimize hours[1];
