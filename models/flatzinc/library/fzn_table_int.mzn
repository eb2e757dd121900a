include "gecode_builtins.mzn";

predicate fzn_table_int(array[int] of var int: x, array[int, int] of int: t) =
  if length(t) > 0 then
    gecode_table_int(x, array1d(t))
  else
    length(x) = 0 /\ index_set_1of2(t) != {}
  endif;
