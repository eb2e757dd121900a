% A table gives each bin's allowed loads and their fees, and the balance is maximised.
include "globals.mzn";
int: n; int: m;
array[1..n] of int: size;
array[1..m] of int: capacity;
array[1..m] of int: cost;

array[1..n] of var 1..m: goes_to :: output;
array[1..m] of var 0..max(capacity): volume;
array[1..m] of var 0..max(cost): fee;

function array[int, int] of int: tariff(int: b) = array2d(0..capacity[b], 1..2,
  [if k = 1 then v elseif v = 0 then 0 else cost[b] endif | v in 0..capacity[b], k in 1..2]);

constraint bin_packing_load(volume, goes_to, size);
constraint forall (b in 1..m) (table([volume[b], fee[b]], tariff(b)));
solve maximize 0 - sum(fee);
