include "gecode_builtins.mzn";

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  if length(f) != length(invf) \/ length(f) = 0 then
    length(f) = length(invf)
  else
    let { int: lift = gecode_lift(index_set(f) union index_set(invf)); } in
    gecode_inverse_offsets(gecode_shifted(f, lift), min(index_set(invf)) + lift,
                           gecode_shifted(invf, lift), min(index_set(f)) + lift)
  endif;
