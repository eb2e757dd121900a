% What binflow offers beyond MiniZinc's standard packing constraints.

include "bin_packing_load.mzn";
include "binflow_builtins.mzn";

/** As `bin_packing_load`, and `used` is the number of bins whose load is above 0. */
predicate bin_packing_used(array[int] of var int: load, array[int] of var int: bin,
                           array[int] of int: w, var int: used) =
  binflow_check_items(bin, w) /\
  binflow_bin_packing_used(load, bin, w, binflow_first_index(load), used);

predicate bin_packing_used_reif(array[int] of var int: load, array[int] of var int: bin,
                                array[int] of int: w, var int: used, var bool: holds) =
  binflow_check_items(bin, w) /\
  (holds <-> bin_packing_load(load, bin, w) /\ used = sum (l in load) (l > 0));

/** As `bin_packing_load`. Every load is an index of `price`, and `cost` is the sum of their prices.
    A bin can stay empty only if 0 is an index. */
predicate bin_packing_cost(array[int] of var int: load, array[int] of var int: bin,
                           array[int] of int: w, array[int] of int: price, var int: cost) =
  let {
    set of int: loads = index_set(price) intersect 0..sum(w);
    array[int] of int: price_from_0 =
      [if v in loads then price[v] else 0 endif | v in 0..max(loads union {0})];
  } in
  binflow_check_items(bin, w) /\ forall (l in load) (l in loads) /\
  binflow_bin_packing_cost(load, bin, w, binflow_first_index(load), price_from_0, cost);

predicate bin_packing_cost_reif(array[int] of var int: load, array[int] of var int: bin,
                                array[int] of int: w, array[int] of int: price, var int: cost,
                                var bool: holds) =
  binflow_check_items(bin, w) /\
  (holds <-> bin_packing_load(load, bin, w) /\ cost = sum (l in load) (price[l]));

% The rules below are stated in the forms that fzn-binflow's analysis finds. Each holds for the
% items of a packing constraint on the same `bin`.

/** Each of `bins` holds from `least` to `most` items. */
predicate bin_packing_items(array[int] of var int: bin, set of int: bins, int: least, int: most) =
  forall (j in bins) (
    let { var int: items = sum (b in bin) (b = j); } in least <= items /\ items <= most
  );

/** No two of `items` share a bin. */
predicate bin_packing_apart(array[int] of var int: bin, set of int: items) =
  forall (a, b in items where a < b) (bin[a] != bin[b]);

/** All of `items` share a bin. */
predicate bin_packing_together(array[int] of var int: bin, set of int: items) =
  forall (item in items) (bin[item] = bin[min(items)]);

/** The items in a bin have at most `most` colours. */
predicate bin_packing_colours(array[int] of var int: bin, array[int] of int: colour, int: most) =
  assert(index_set(bin) = index_set(colour),
         "the bin and colour arrays must have the same index set") /\
  forall (j in array_union([dom(b) | b in bin])) (
    sum (c in {c | c in colour}) (exists (i in index_set(bin) where colour[i] = c) (bin[i] = j))
      <= most
  );

/** Search: the largest unpacked item, into the bin where the LP sends most of its kind. `bin` is
    the array of a packing constraint. `rules` may skip solutions, as long as one is left. */
annotation binflow_guided(array[int] of var int: bin, array[int] of ann: rules);
annotation binflow_guided(array[int] of var int: bin) = binflow_guided(bin, []);

/** Search: the largest unpacked item, into the bin with the least room for it. */
annotation binflow_best_fit(array[int] of var int: bin, array[int] of ann: rules);
annotation binflow_best_fit(array[int] of var int: bin) = binflow_best_fit(bin, []);

/** A rule for models that tell neither equal items nor equally full bins apart. */
annotation binflow_symmetry;
/** A rule for models that are one packing with maximum loads, and nothing else. */
annotation binflow_dominance;
/** A rule for models that treat equal bins alike, whatever their other constraints. */
annotation binflow_empty_bin_symmetry;

test binflow_check_items(array[int] of var int: bin, array[int] of int: w) =
  assert(index_set(bin) = index_set(w), "the bin and weight arrays must have the same index set",
         assert(forall (size in w) (size >= 0), "the weights must not be negative"));
