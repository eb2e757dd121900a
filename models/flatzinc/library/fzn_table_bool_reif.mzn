include "gecode_builtins.mzn";

predicate fzn_table_bool_reif(array[int] of var bool: x, array[int, int] of bool: t, var bool: b) =
  if length(t) > 0 then
    gecode_table_bool_reif(x, array1d(t), b)
  else
    b = (length(x) = 0 /\ index_set_1of2(t) != {})
  endif;
