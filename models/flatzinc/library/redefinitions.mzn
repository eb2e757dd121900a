% MiniZinc's builtins, as Gecode's FlatZinc interpreter has them.

% Half-reified forms, which MiniZinc uses where they are declared.
predicate int_eq_imp(var int: a, var int: b, var bool: condition);
predicate int_ne_imp(var int: a, var int: b, var bool: condition);
predicate int_le_imp(var int: a, var int: b, var bool: condition);
predicate int_lt_imp(var int: a, var int: b, var bool: condition);
predicate int_lin_eq_imp(array[int] of int: weights, array[int] of var int: x, int: total,
                         var bool: condition);
predicate int_lin_ne_imp(array[int] of int: weights, array[int] of var int: x, int: total,
                         var bool: condition);
predicate int_lin_le_imp(array[int] of int: weights, array[int] of var int: x, int: total,
                         var bool: condition);
predicate bool_eq_imp(var bool: a, var bool: b, var bool: condition);
predicate bool_le_imp(var bool: a, var bool: b, var bool: condition);
predicate bool_lt_imp(var bool: a, var bool: b, var bool: condition);
predicate bool_and_imp(var bool: a, var bool: b, var bool: condition);
predicate bool_or_imp(var bool: a, var bool: b, var bool: condition);
predicate bool_xor_imp(var bool: a, var bool: b, var bool: condition);
predicate array_bool_and_imp(array[int] of var bool: x, var bool: condition);
predicate array_bool_or_imp(array[int] of var bool: x, var bool: condition);
predicate bool_clause_imp(array[int] of var bool: positive, array[int] of var bool: negative,
                          var bool: condition);
predicate set_in_imp(var int: x, set of int: values, var bool: condition);

% What Gecode lacks.
predicate int_pow(var int: x, var int: y, var int: z) =
  if is_fixed(y) then
    int_pow_fixed(x, fix(y), z)
  else
    forall (k in dom(y)) (
      let { var int: base = if y = k then x else 1 endif; } in y = k -> z = pow(base, k)
    )
  endif;
predicate float_sinh(var float: x, var float: y) = 2 * y = exp(x) - exp(-x);
predicate float_cosh(var float: x, var float: y) = 2 * y = exp(x) + exp(-x);
predicate float_tanh(var float: x, var float: y) =
  % Gecode refuses sums over variables without bounds.
  let { var 0.0..exp(2 * ub(x)) + 1: growth; var 0.0..2.0: below; var 0.0..2.0: above; } in
  float_exp(2 * x, growth) /\ below + y = 1 /\ above - y = 1 /\ float_times(growth, below, above);
predicate float_ne_reif(var float: x, var float: y, var bool: holds) = holds != (x = y);
predicate array_float_element(var int: i, array[int] of float: x, var float: chosen) =
  i in index_set(x) /\ forall (k in index_set(x)) (i = k -> chosen = x[k]);
predicate array_var_float_element(var int: i, array[int] of var float: x, var float: chosen) =
  i in index_set(x) /\ forall (k in index_set(x)) (i = k -> chosen = x[k]);
