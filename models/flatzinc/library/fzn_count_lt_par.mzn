include "gecode_builtins.mzn";

predicate fzn_count_lt_par(array[int] of var int: x, int: y, int: c) =
  gecode_at_least_int(c + 1, x, y);
