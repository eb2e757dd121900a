include "gecode_builtins.mzn";

predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d,
                         array[int] of var int: r, var int: b) =
  let { array[int] of int: busy = [i | i in index_set(s) where ub(d[i]) > 0 /\ ub(r[i]) > 0]; } in
  b >= 0 /\
  if length(busy) > 0 then
    % To Gecode, a task that takes no time still needs its resources.
    gecode_cumulatives([s[i] | i in busy], [d[i] | i in busy],
                       [if lb(d[i]) > 0 then r[i] else r[i] * (d[i] > 0) endif | i in busy], b)
  endif;
