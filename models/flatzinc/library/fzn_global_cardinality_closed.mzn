include "gecode_builtins.mzn";

predicate fzn_global_cardinality_closed(array[int] of var int: x, array[int] of int: cover,
                                        array[int] of var int: counts) =
  if length(x) > 0 /\ length(cover) > 0 /\ card(array2set(cover)) = length(cover) then
    gecode_global_cardinality_closed(x, cover, counts)
  else
    forall (v in x) (v in array2set(cover)) /\
    forall (k in index_set(cover)) (gecode_count(x, cover[k], counts[k])) /\
    sum(counts) <= length(x)
  endif;
