% MiniZinc's builtins, as Gecode's FlatZinc interpreter has them.

% No half-reified builtin is declared: with them, MiniZinc 2.6 drops constraints on optional values.

% Gecode's own gets some sums of Booleans wrong, such as 3 * a != 1.
predicate int_lin_ne_reif(array[int] of int: weights, array[int] of var int: x, int: total,
                          var bool: differs) =
  let { var bool: equal :: is_defined_var; } in
  int_lin_eq_reif(weights, x, total, equal) :: defines_var(equal) /\ bool_not(equal, differs);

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
