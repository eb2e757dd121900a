include "gecode_builtins.mzn";

predicate fzn_global_cardinality_low_up_closed(array[int] of var int: x, array[int] of int: cover,
                                               array[int] of int: lbound,
                                               array[int] of int: ubound) =
  if exists (k in index_set(cover)) (max(lbound[k], 0) > ubound[k]) then
    false
  elseif length(x) > 0 /\ length(cover) > 0 /\ card(array2set(cover)) = length(cover) then
    gecode_global_cardinality_low_up_closed(x, cover, [max(l, 0) | l in lbound], ubound)
  else
    forall (v in x) (v in array2set(cover)) /\ length(x) in sum(lbound)..sum(ubound) /\
    forall (k in index_set(cover)) (
      gecode_at_least_int(lbound[k], x, cover[k]) /\ gecode_at_most_int(ubound[k], x, cover[k])
    )
  endif;
