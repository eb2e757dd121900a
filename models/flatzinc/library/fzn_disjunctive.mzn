include "gecode_builtins.mzn";
include "fzn_cumulative.mzn";

predicate fzn_disjunctive(array[int] of var int: s, array[int] of var int: d) =
  forall (duration in d) (duration >= 0) /\ fzn_cumulative(array1d(s), array1d(d), [1 | v in s], 1);
