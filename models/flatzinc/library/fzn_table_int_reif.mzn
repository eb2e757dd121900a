include "gecode_builtins.mzn";

predicate fzn_table_int_reif(array[int] of var int: x, array[int, int] of int: t, var bool: b) =
  if length(t) > 0 then
    gecode_table_int_reif(x, array1d(t), b)
  else
    b = (length(x) = 0 /\ index_set_1of2(t) != {})
  endif;
