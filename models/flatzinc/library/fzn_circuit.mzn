include "gecode_builtins.mzn";

predicate fzn_circuit(array[int] of var int: x) =
  if length(x) <= 1 then
    length(x) = 0
  else
    let { int: lift = gecode_lift(index_set(x)); } in
    gecode_circuit(min(index_set(x)) + lift, gecode_shifted(x, lift))
  endif;
