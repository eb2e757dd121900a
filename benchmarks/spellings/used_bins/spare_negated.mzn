% A function prices each bin, the first item is pinned, and the negated bill is maximised.
include "globals.mzn";
int: n; int: m; int: capacity;
array[1..n] of int: size;

function var int: charge(var int: content) = if content = 0 then 0 else 1 endif;

array[1..n] of var 1..m: target :: output;
array[1..m] of var 0..capacity: content;
var -m..0: profit;

constraint bin_packing_load(content, target, size);
constraint target[1] = 1;
constraint profit = -sum (c in content) (charge(c));
solve maximize profit;
