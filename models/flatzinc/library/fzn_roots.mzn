include "gecode_builtins.mzn";
include "fzn_int_set_channel.mzn";

predicate fzn_roots(array[int] of var int: x, var set of int: s, var set of int: t) =
  if length(x) > 0 /\ min(index_set(x)) >= 0 /\ forall (v in x) (has_bounds(v) /\ lb(v) >= 1) then
    let { array[1..max(dom_array(x) union ub(t))] of var set of index_set(x): places; } in
    fzn_int_set_channel(x, places) /\
    gecode_array_set_element_union(t intersect index_set(places), places, s)
  else
    s subset index_set(x) /\ forall (i in index_set(x)) ((i in s) = (x[i] in t))
  endif;
