% Trucks numbered from 101, each with its spare room; the hired ones come first.
int: n; int: m; int: capacity;
array[1..n] of int: size;
set of int: Truck = 101..100 + m;

array[1..n] of var Truck: truck :: output;
array[Truck] of var 0..capacity: spare;
array[Truck] of var 0..1: hired;

function var int: cargo(int: t) = sum (i in 1..n) (bool2int(truck[i] == t) * size[i]);

constraint forall (t in Truck) (cargo(t) + spare[t] = capacity);
constraint forall (t in Truck) (hired[t] = 0 -> spare[t] = capacity);
constraint forall (t in Truck where t + 1 in Truck) (hired[t] >= hired[t + 1]);
solve minimize sum(hired);
