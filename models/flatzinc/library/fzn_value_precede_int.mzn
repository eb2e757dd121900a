include "gecode_builtins.mzn";

predicate fzn_value_precede_int(int: s, int: t, array[int] of var int: x) =
  gecode_precede(x, s, t);
