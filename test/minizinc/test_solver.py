"""fzn-binflow and its configuration, apart from packing."""

import json
import os
import re
import subprocess
import tempfile
import unittest

from driver import BINFLOW, BUILD, PROGRAM, flatten, minizinc, run, solutions, statistics

QUEENS = """include "all_different.mzn";
array[1..8] of var 1..8: row;
constraint forall (slope in -1..1) (all_different([row[i] + slope * i | i in 1..8]));
"""
RULER = """include "globals.mzn";
array[1..7] of var 0..40: mark;
constraint mark[1] = 0 /\\ increasing(mark);
constraint all_different([mark[j] - mark[i] | i, j in 1..7 where i < j]);
"""


class AsGecode(unittest.TestCase):
    def test_without_packing_the_search_is_that_of_fzn_gecode(self):
        for model, flags in [
                (QUEENS, ["-a"]), (QUEENS, ["-n", "5", "-f"]),
                (QUEENS + "solve :: int_search(row, first_fail, indomain_random) satisfy;",
                 ["-a", "-r", "3"]),
                (QUEENS + 'include "globals.mzn"; array[1..8] of var 1..8: column;'
                 "constraint inverse(row, column) /\\ row[1] mod row[2] < 2"
                 "/\\ table([row[3], row[4]], [| 1, 3 | 2, 7 | 8, 6 | 5, 1 | 8, 1 |]);", ["-a"]),
                (RULER + "solve minimize mark[7];", ["-restart", "luby", "-nogoods"]),
                (RULER + "solve :: restart_geometric(1.5, 10) :: seq_search([int_search(mark[1..3],"
                 "input_order, indomain_min), int_search(mark, dom_w_deg, indomain_split)]) "
                 "minimize mark[7];", [])]:
            with self.subTest(model=model, flags=flags):
                flat = flatten(model)
                ours, theirs = (run(program, "-s", *flags, "-", text=flat).stdout
                                for program in (PROGRAM, "fzn-gecode"))
                self.assertGreater(int(statistics(theirs)["failures"]), 0)
                for key in ("failures", "nodes", "solutions", "restarts"):
                    self.assertEqual(statistics(ours)[key], statistics(theirs)[key], key)
                self.assertEqual(ours.split("%%%")[0], theirs.split("%%%")[0])

    def test_what_gecode_mzn_offers(self):
        head = 'include "gecode.mzn"; array[1..3] of var 1..3: x; var 0..30: z;'
        tour = "[0, 1, 5, 5, 0, 2, 3, 5, 0]"
        for constraint, count in [(f"circuit_cost({tour}, x, z) /\\ z = 6", 1),
                                  (f"circuit_cost_array({tour}, x, [5, 5, 5], z)", 1),
                                  ("among_seq(x, {1}, 2, 1, 1) /\\ z = 0", 6),
                                  ("among_seq([v = 1 | v in x], true, 2, 1, 1) /\\ z = 0", 6)]:
            model = (f"{head} constraint {constraint};"
                     "solve :: int_search(x, afc_size_max, indomain_min) satisfy;")
            self.assertEqual(len(solutions(model)), count, constraint)

    def test_builtins_that_gecode_lacks(self):
        powers = solutions("var -2..2: x; var 0..3: y; constraint pow(x, y) in {4, -8};")
        self.assertEqual(len(powers), 3)
        for expression, value in [("sinh(x)", 1.1752), ("cosh(x)", 1.5431), ("tanh(x)", 0.7616),
                                  ("max([x, 2 * x, -x])", 2), ("min([x, 2 * x, -x])", -1),
                                  ("[0.5, 3 * x][i]", 3), ("[0.5, 2.5][i]", 2.5)]:
            done = minizinc("var 0.0..2.0: x; var 1..2: i; var -9.0..9.0: y;"
                            f"constraint y = {expression} /\\ x * x = 1 /\\ i * i = 4;")
            self.assertEqual(done.stderr, "", expression)
            self.assertAlmostEqual(float(re.search(r"y = (.*);", done.stdout)[1]), value, 3)


class Configuration(unittest.TestCase):
    def test_minizinc_lists_it(self):
        done = subprocess.run(["minizinc", "--solvers"], capture_output=True, text=True,
                              env=dict(os.environ, MZN_SOLVER_PATH=str(BUILD)))
        self.assertIn("binflow", done.stdout.split("Search path")[0])

    def test_the_libraries_compile_without_a_warning(self):
        done = minizinc('include "globals.mzn"; include "binflow.mzn"; include "gecode.mzn";'
                        "var 1..1: x;", "-Werror")
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_the_program_takes_every_flag_and_value_that_is_declared(self):
        for flag, _, kind, default in json.loads(BINFLOW.read_text())["extraFlags"]:
            for value in kind.split(":")[1:] or [default]:
                done = run(PROGRAM, flag, value, "-", text="solve satisfy;")
                self.assertEqual((done.returncode, done.stderr), (0, ""), flag)


class Reading(unittest.TestCase):
    def test_a_byte_order_mark(self):
        for encoding in ("utf-8", "utf-16-le", "utf-16-be"):
            model = "\ufeffvar 2..2: x :: output_var;\r\nsolve satisfy;\r\n".encode(encoding)
            with self.subTest(encoding), tempfile.NamedTemporaryFile() as file:
                file.write(model)
                file.flush()
                for name in ("-", file.name):
                    done = subprocess.run([PROGRAM, name], input=model, capture_output=True)
                    self.assertEqual((done.returncode, done.stdout), (0, b"x = 2;\n----------\n"))

    def test_deeply_nested_searches_keep_their_order(self):
        x, y = (f"int_search([{name}], input_order, indomain_max, complete)" for name in "xy")
        model = ("var 0..1: x :: output_var; var 0..1: y :: output_var;"
                 f"solve :: {'seq_search([' * 2000}{y}, {x}{'])' * 2000} satisfy;")
        self.assertEqual(run(PROGRAM, "-n", 2, "-", text=model).stdout,
                         "x = 1;\ny = 1;\n----------\nx = 0;\ny = 1;\n----------\n")


class BadInput(unittest.TestCase):
    def test_it_gets_a_message_and_status_2(self):
        for words, text, message in [
                (["missing.fzn"], "", "missing.fzn: No such file"),
                ([BUILD], "", "Is a directory"), ([], "", "usage"),
                (["-", "--bogus"], "", "--bogus: no such flag"),
                (["-"], "var 1..2: x;\nconstraint;\n", "line no. 2"),
                (["-"], "constraint unheard_of(1);\nsolve satisfy;", "unheard_of not found"),
                (["-"], "constraint binflow_bin_packing_load([1]);\nsolve satisfy;", "4 arguments"),
                (["-"], "constraint binflow_bin_packing_load([1], [1], [-1], 1);\nsolve satisfy;",
                 "out of limits")]:
            with self.subTest(message):
                done = run(PROGRAM, *words, text=text)
                self.assertEqual(done.returncode, 2)
                self.assertIn(message, done.stderr)


if __name__ == "__main__":
    unittest.main()
