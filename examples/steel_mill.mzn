% Steel mill slab design (CSPLib problem 38): orders go onto slabs of a few sizes, at most two
% colours to a slab, with the least waste.

include "binflow.mzn";

int: nbOrders;
int: nbColours;
set of int: sizes;
set of int: Order = 1..nbOrders;
set of int: Slab = 1..nbOrders;
array[Order] of int: ordSize;
array[Order] of 1..nbColours: ordCol;

array[0..max(sizes)] of int: waste_by_load =
  array1d(0..max(sizes), [min (s in sizes union {0} where s >= l) (s - l) | l in 0..max(sizes)]);

array[Order] of var Slab: slab :: output;
array[Slab] of var 0..max(sizes): load;
var 0..nbOrders * max(waste_by_load): waste :: output;

constraint bin_packing_cost(load, slab, ordSize, waste_by_load, waste);
constraint forall (s in Slab) (
  sum (colour in 1..nbColours) (exists (o in Order where ordCol[o] = colour) (slab[o] = s)) <= 2
);

% A few orders are searched in full. For many, a large neighbourhood search works down to the LP's
% bound on the waste. It ends only if it reaches that, so give it a time limit.
ann: neighbourhoods = seq_search([restart_constant(50), relax_and_reconstruct(slab, 80)]);

solve :: binflow_guided(slab, [binflow_empty_bin_symmetry])
      :: if nbOrders > 20 then neighbourhoods else seq_search([]) endif
      minimize waste;
