% A 0-based integer program with linking rows and ordered flags, stated as a maximisation.
int: n; int: m; int: capacity;
array[1..n] of int: size;
set of int: I = 0..n - 1;
set of int: J = 0..m - 1;

array[I, J] of var 0..1: a :: output;
array[J] of var 0..1: y;

constraint forall (i in I) (1 = sum (j in J) (a[i, j]));
constraint forall (j in J) (sum (i in I) (size[i + 1] * a[i, j]) - capacity * y[j] <= 0);
constraint forall (i in I, j in J) (a[i, j] <= y[j]);
constraint forall (j in J where j > 0) (y[j] <= y[j - 1]);
solve maximize sum (j in J) (-y[j]);
