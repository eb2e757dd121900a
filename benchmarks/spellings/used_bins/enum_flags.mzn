% Enumerated parcels and boxes, with a flag that a box's contents imply.
include "globals.mzn";
int: n; int: m; int: capacity;
enum Parcel = P(1..n);
enum Box = B(1..m);
array[Parcel] of int: size;

array[Parcel] of var Box: box :: output;
array[Box] of var int: weight;
array[Box] of var bool: shipped;

constraint bin_packing_load(weight, box, size);
constraint forall (b in Box) (weight[b] <= capacity /\ (weight[b] >= 1 -> shipped[b]));
constraint symmetry_breaking_constraint(decreasing(shipped));
solve minimize count(shipped);
