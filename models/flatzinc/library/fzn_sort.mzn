include "gecode_builtins.mzn";

predicate fzn_sort(array[int] of var int: x, array[int] of var int: y) =
  gecode_sort(x, y);
