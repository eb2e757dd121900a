% Bin packing: items of given sizes go into as few bins as possible.

include "bin_packing_load.mzn";

int: capacity;
array[int] of int: size;

array[index_set(size)] of var index_set(size): bin :: output;
array[index_set(size)] of var 0..capacity: load;
var int: bins :: output = sum (l in load) (l > 0);

constraint bin_packing_load(load, bin, size);
solve minimize bins;
