include "gecode_builtins.mzn";

predicate fzn_inverse_set(array[int] of var set of int: f, array[int] of var set of int: invf) =
  forall (s in f) (s subset index_set(invf)) /\ forall (s in invf) (s subset index_set(f)) /\
  if length(f) > 0 /\ length(invf) > 0 /\ min(index_set(f) union index_set(invf)) >= 0 then
    gecode_inverse_set(f, invf, min(index_set(f)), min(index_set(invf)))
  else
    forall (i in index_set(f), j in index_set(invf)) ((j in f[i]) = (i in invf[j]))
  endif;
