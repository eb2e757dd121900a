include "gecode_builtins.mzn";

predicate fzn_global_cardinality(array[int] of var int: x, array[int] of int: cover,
                                 array[int] of var int: counts) =
  if length(x) > 0 /\ length(cover) > 0 /\ card(array2set(cover)) = length(cover) then
    gecode_global_cardinality(x, cover, counts)
  else
    forall (k in index_set(cover)) (gecode_count(x, cover[k], counts[k])) /\
    sum(counts) <= length(x)
  endif;
