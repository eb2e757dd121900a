include "gecode_builtins.mzn";
include "fzn_disjunctive_strict_opt_decomp.mzn";

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: s, array[int] of var int: d) =
  if forall (duration in d) (is_fixed(duration) /\ lb(duration) > 0) then
    gecode_schedule_unary_optional([deopt(v) | v in s], fix(d), [occurs(v) | v in s])
  else
    fzn_disjunctive_strict_opt_decomp(s, d)
  endif;
