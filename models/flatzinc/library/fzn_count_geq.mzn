include "gecode_builtins.mzn";

predicate fzn_count_geq(array[int] of var int: x, var int: y, var int: c) =
  let { var 0..length(x): times; } in gecode_count(x, y, times) /\ c >= times;
