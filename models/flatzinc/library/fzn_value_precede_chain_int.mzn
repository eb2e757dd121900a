include "gecode_builtins.mzn";

predicate fzn_value_precede_chain_int(array[int] of int: chain, array[int] of var int: x) =
  forall (i in index_set(chain) where i + 1 in index_set(chain)) (
    gecode_precede(x, chain[i], chain[i + 1])
  );
