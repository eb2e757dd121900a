include "gecode_builtins.mzn";

predicate fzn_minimum_arg_bool(array[int] of var bool: x, var int: i) =
  let { int: lift = gecode_lift(index_set(x)); } in
  gecode_minimum_arg_bool_offset(x, min(index_set(x)) + lift, gecode_shifted(i, lift));
