include "gecode_builtins.mzn";

predicate fzn_sum_set(array[int] of int: vs, array[int] of int: ws, var set of int: x, var int: s) =
  let {
    array[int] of int: weights = [sum (k in index_set(vs) where vs[k] = v) (ws[k]) | v in ub(x)];
  } in
  gecode_set_weights([v | v in ub(x)], weights, x, s);
