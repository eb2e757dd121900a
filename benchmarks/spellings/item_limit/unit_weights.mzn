% The limit is a second packing, of items that each weigh 1.
include "globals.mzn";
int: n; int: m; int: capacity; int: most;
array[1..n] of int: size;
enum Van = V(1..m);

array[1..n] of var Van: van :: output;

constraint bin_packing(capacity, van, size);
constraint bin_packing(most, van, [1 | i in 1..n]);
solve minimize card({van[i] | i in 1..n});
