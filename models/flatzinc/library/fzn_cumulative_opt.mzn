include "gecode_builtins.mzn";
include "fzn_cumulative.mzn";

predicate fzn_cumulative_opt(array[int] of var opt int: s, array[int] of var int: d,
                             array[int] of var int: r, var int: b) =
  if is_fixed(d) /\ is_fixed(r) /\ is_fixed(b) /\ lb(b) >= 0 then
    let { array[int] of int: busy = [i | i in index_set(s) where fix(d[i] * r[i]) > 0]; } in
    gecode_schedule_cumulative_optional([deopt(s[i]) | i in busy], [fix(d[i]) | i in busy],
                                        [fix(r[i]) | i in busy], [occurs(s[i]) | i in busy], fix(b))
  else
    fzn_cumulative([deopt(v) | v in s], array1d(d), [r[i] * occurs(s[i]) | i in index_set(s)], b)
  endif;
