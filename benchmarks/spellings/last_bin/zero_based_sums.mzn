% Trips numbered from 0, with loads as conditional sums.
int: n; int: m; int: capacity;
array[1..n] of int: size;

array[0..n - 1] of var 0..m - 1: trip :: output;

constraint forall (t in 0..m - 1) (
  sum (i in 0..n - 1) (if trip[i] = t then size[i + 1] else 0 endif) <= capacity
);
solve minimize 1 + max(trip);
