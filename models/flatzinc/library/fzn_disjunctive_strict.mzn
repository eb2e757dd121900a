include "gecode_builtins.mzn";
include "fzn_disjunctive.mzn";

predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d) =
  if forall (duration in d) (is_fixed(duration) /\ lb(duration) > 0) then
    gecode_schedule_unary(s, fix(d))
  else
    % A task that takes no time may not lie inside another either.
    fzn_disjunctive(s, d) /\
    forall (i, j in index_set(s) where i != j /\ lb(d[i]) <= 0) (
      s[i] + d[i] <= s[j] \/ s[j] + d[j] <= s[i]
    )
  endif;
