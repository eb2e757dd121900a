include "gecode_builtins.mzn";

predicate fzn_range(array[int] of var int: x, var set of int: s, var set of int: t) =
  if length(x) > 0 /\ min(index_set(x)) >= 0 then
    gecode_range(x, min(index_set(x)), s, t)
  else
    t = array_union ([if i in s then {x[i]} else {} endif | i in index_set(x)])
  endif;
