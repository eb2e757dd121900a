% Stations with work are staffed, and no idle station comes before a staffed one.
include "globals.mzn";
int: n; int: m; int: capacity;
array[1..n] of int: size;
array[int, 1..2] of int: before;
enum Station = S(1..m);

array[1..n] of var Station: station :: output;
array[Station] of var 0..capacity: work;
array[Station] of var bool: staffed = [work[s] > 0 | s in Station];

predicate precedes(int: a, int: b) = not (station[a] > station[b]);

constraint bin_packing_load(work, station, size);
constraint forall (a in index_set_1of2(before)) (precedes(before[a, 1], before[a, 2]));
constraint forall (k in 2..m) (staffed[S(k)] -> staffed[S(k - 1)]);
solve minimize sum(staffed);
