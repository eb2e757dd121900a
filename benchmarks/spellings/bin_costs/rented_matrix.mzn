% An integer program in which, of two equal neighbours, the first is rented first.
int: n; int: m;
array[1..n] of int: size;
array[1..m] of int: capacity;
array[1..m] of int: cost;

array[1..m, 1..n] of var 0..1: carries :: output;
array[1..m] of var bool: rented;
var 0..sum(cost): bill;

constraint forall (i in 1..n) (sum(carries[.., i]) = 1);
constraint forall (v in 1..m) (
  sum (i in 1..n) (size[i] * carries[v, i]) <= capacity[v] * rented[v]
);
constraint forall (v in 2..m where capacity[v] = capacity[v - 1] /\ cost[v] = cost[v - 1]) (
  rented[v] -> rented[v - 1]
);
constraint bill = sum (v in 1..m) (cost[v] * rented[v]);
solve minimize bill;
