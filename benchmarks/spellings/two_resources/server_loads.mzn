% Named loads for both resources; a server is on if either is positive.
include "globals.mzn";
int: n; int: m;
array[1..2] of int: capacity;
array[1..n, 1..2] of int: size;

array[1..n] of var 1..m: host :: output;
array[1..m] of var 0..capacity[1]: cpu;
array[1..m] of var 0..capacity[2]: memory;

constraint bin_packing_load(cpu, host, col(size, 1));
constraint bin_packing_load(memory, host, col(size, 2));
constraint forall (s in 1..m - 1) (cpu[s] >= cpu[s + 1]);
solve minimize count (s in 1..m) (cpu[s] > 0 \/ memory[s] > 0);
