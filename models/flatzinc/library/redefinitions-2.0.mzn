% The builtins of MiniZinc 2.0. Gecode has those on integers and Booleans.

predicate bool_clause_reif(array[int] of var bool: positive, array[int] of var bool: negative,
                           var bool: holds);
predicate array_int_maximum(var int: largest, array[int] of var int: x);
predicate array_int_minimum(var int: smallest, array[int] of var int: x);

predicate array_float_maximum(var float: largest, array[int] of var float: x) =
  if length(x) = 1 then
    largest = array1d(x)[1]
  else
    let { array[int] of var float: all = array1d(x); int: half = length(x) div 2; } in
    largest = max(max(all[1..half]), max(all[half + 1..length(x)]))
  endif;
predicate array_float_minimum(var float: smallest, array[int] of var float: x) =
  array_float_maximum(-smallest, [-v | v in x]);
