include "gecode_builtins.mzn";

predicate fzn_int_set_channel(array[int] of var int: x, array[int] of var set of int: y) =
  forall (v in x) (v in index_set(y)) /\ forall (s in y) (s subset index_set(x)) /\
  if length(x) > 0 /\ length(y) > 0 /\ min(index_set(x)) >= 0 then
    % Gecode keeps the set with index 0 for itself.
    gecode_int_set_channel(gecode_shifted(x, 1 - min(index_set(y))), min(index_set(x)), y, 1)
  else
    forall (i in index_set(x), j in index_set(y)) ((i in y[j]) = (x[i] = j))
  endif;
