"""Models that Gecode 6.2 or MiniZinc 2.6 gets wrong without help, against plain enumeration."""

import itertools
import unittest

from driver import solutions

CASES = [
    ("x mod y = y", lambda x, y, z: False),
    ("x mod x = x", lambda x, y, z: False),
    ("x div y = y", lambda x, y, z: y > 0 and x // y == y),
    ("table([3, x, x], [| 0, 1, 2 | 3, 2, 0 | 1, 2, 0 | 2, 3, 3 | 3, 0, 2 |])",
     lambda x, y, z: False),
    ("maximum_arg([x, y, z], x)", lambda x, y, z: [x, y, z].index(max(x, y, z)) + 1 == x),
    ("minimum_arg([x, y, z], y)", lambda x, y, z: [x, y, z].index(min(x, y, z)) + 1 == y),
    ("inverse([x, y, z], [x, y, z])",
     lambda *f: all(v > 0 and f[v - 1] == i for i, v in enumerate(f, 1))),
    ("sort([x, 1, x, y], [z, 1, x, 3])", lambda x, y, z: sorted([x, 1, x, y]) == [z, 1, x, 3]),
    ("global_cardinality([x, y, z], [0, 1, 2], [0, 0, 1], [1, 1, 1]) :: domain_propagation",
     lambda *v: v.count(0) <= 1 and v.count(1) <= 1 and v.count(2) == 1),
    ("global_cardinality([x, 1, 3, 1, y], [1, 2, 3], [z, count([x, y], 2), 5 - z - count([x, y], "
     "2)]) :: domain_propagation", lambda x, y, z: x * y > 0 and z == 2 + [x, y].count(1)),
    ("(3 * (x > 1) != 1) = (y > 1)", lambda x, y, z: y > 1),
    ("(2 * (x > 1) + 2 * (z > 1) != 3) = (y > 1)", lambda x, y, z: y > 1),
    ("link_set_to_booleans({2, 3}, [x > 1, y > 1, z > 1])", lambda x, y, z: x <= 1 < min(y, z)),
    ("count (v in [x, y]) ([1, <>][v mod 2 + 1] = 1) = 1", lambda x, y, z: x % 2 != y % 2),
]


def model_of(constraint):
    # All of globals.mzn would double the time of each run.
    includes = "".join(f'include "{name}.mzn";' for name in (
        "arg_max", "arg_min", "global_cardinality", "inverse", "link_set_to_booleans", "sort",
        "table"))
    return (f'{includes} var 0..3: x; var 0..3: y; var 0..3: z;'
            f'constraint {constraint}; output ["\\(x)\\(y)\\(z)"];')


def enumerated(holds):
    return [values for values in itertools.product(range(4), repeat=3) if holds(*values)]


class Guards(unittest.TestCase):
    def test_the_solutions_are_right(self):
        for constraint, holds in CASES:
            with self.subTest(constraint):
                found = [tuple(map(int, digits)) for digits in solutions(model_of(constraint))]
                self.assertEqual(sorted(found), enumerated(holds))


if __name__ == "__main__":
    unittest.main()
