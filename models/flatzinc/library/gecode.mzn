% Gecode's own annotations and constraints, for models that include this file by name.

include "gecode_builtins.mzn";

annotation afc_min;
annotation afc_max;
annotation afc_size_min;
annotation afc_size_max;
annotation action_min;
annotation action_max;
annotation action_size_min;
annotation action_size_max;
annotation random;

annotation int_assign(array[int] of var int: x, ann: value);
annotation int_default_search(ann: variable, ann: value);
annotation bool_default_search(ann: variable, ann: value);
annotation set_default_search(ann: variable, ann: value);
annotation float_default_search(ann: variable, ann: value);
annotation relax_and_reconstruct(array[int] of var int: x, int: percent_kept,
                                 array[int] of int: start);

predicate among_seq(array[int] of var int: x, set of int: values, int: window, int: fewest,
                    int: most) =
  gecode_among_seq_int(x, values, window, fewest, most);
predicate among_seq(array[int] of var bool: x, bool: value, int: window, int: fewest, int: most) =
  gecode_among_seq_bool(x, value, window, fewest, most);

% `distance` is a square matrix, row by row.
predicate circuit_cost(array[int] of int: distance, array[int] of var int: next, var int: total) =
  gecode_circuit_cost(distance, gecode_shifted(next, -min(index_set(next))), total);
predicate circuit_cost_array(array[int] of int: distance, array[int] of var int: next,
                             array[int] of var int: step, var int: total) =
  gecode_circuit_cost_array(distance, gecode_shifted(next, -min(index_set(next))), step, total);
