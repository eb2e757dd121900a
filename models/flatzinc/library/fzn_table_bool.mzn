include "gecode_builtins.mzn";

predicate fzn_table_bool(array[int] of var bool: x, array[int, int] of bool: t) =
  if length(t) > 0 then
    gecode_table_bool(x, array1d(t))
  else
    length(x) = 0 /\ index_set_1of2(t) != {}
  endif;
