include "gecode_builtins.mzn";

predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y, array[int] of var int: dx,
                    array[int] of var int: dy) =
  if length(x) > 1 /\ forall (side in array1d(dx) ++ array1d(dy)) (lb(side) >= 0) then
    gecode_nooverlap(x, dx, y, dy)
  else
    forall (i, j in index_set(x) where i < j) (
      x[i] + dx[i] <= x[j] \/ x[j] + dx[j] <= x[i] \/
      y[i] + dy[i] <= y[j] \/ y[j] + dy[j] <= y[i]
    )
  endif;
