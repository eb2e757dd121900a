% Bins numbered from 0, the fullest first, and counted with `count`.
include "globals.mzn";
int: n; int: m; int: capacity;
array[1..n] of int: size;
set of int: Bins = 0..m - 1;

array[1..n] of var Bins: place :: output;
array[Bins] of var 0..capacity: fill;
var 0..m: empty;

constraint bin_packing_load(fill, place, size);
constraint forall (b in 1..m - 1) (fill[b - 1] >= fill[b]);
constraint count(fill, 0, empty);
solve minimize m - empty;
