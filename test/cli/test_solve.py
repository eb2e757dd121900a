"""Tests `binflow solve` with its methods, flags and exit statuses."""

import itertools
import json
import subprocess
import unittest
from collections import Counter

from command import BUILD, EXAMPLES, order, run, solve

GREEDY_FAILS = order(12, 7, 7, 6, (4, 3), (3, 4), (2, 2))
METHODS = ("auto", "cp", "bp")


class Answers(unittest.TestCase):
    def assert_optimal(self, text, bins, *flags):
        answer = solve(text, *flags)
        self.assertEqual((answer["status"], answer["objective"], answer["lower_bound"]),
                         ("optimal", bins, bins))
        _, (capacity,), *rows = [list(map(int, line.split())) for line in text.splitlines()]
        packed = Counter()
        for pattern in answer["bins"]:
            self.assertEqual(pattern["capacity"], capacity)
            self.assertLessEqual(sum(e["size"] * e["count"] for e in pattern["items"]), capacity)
            for entry in pattern["items"]:
                self.assertEqual(entry["size"], rows[entry["item"]][0])
                packed[entry["item"]] += entry["count"] * pattern["count"]
        self.assertEqual(packed, Counter({item: row[1] for item, row in enumerate(rows)}))
        self.assertEqual(sum(pattern["count"] for pattern in answer["bins"]), bins)

    def test_known_cases(self):
        stalls_a_mip = order(100, 80, 77, 67, 48, (45, 2), 44, (42, 2), 38, (36, 3), (33, 5),
                             (30, 2), (27, 2), 24, 19)
        cases = [(GREEDY_FAILS, 4), (stalls_a_mip, 11), (order(10), 0), (order(10, 0, 0, 10), 1),
                 (order(0, (0, 5)), 1), (order(10, (99, 0), 4), 1), (order(10, 7, 6, 4, 3), 2),
                 (order(10, (3, 3_000_000_000)), 1_000_000_000)]
        for (text, bins), method in itertools.product(cases, METHODS):
            with self.subTest(text=text, method=method):
                self.assert_optimal(text, bins, "--method", method)

    def test_known_cases_by_mip(self):
        for text, bins in [(GREEDY_FAILS, 4), (order(10), 0), (order(10, 0, 0, 10), 1)]:
            for model in ("compressed", "arcflow", "arcflow-full", "dpflow", "assignment"):
                with self.subTest(text=text, model=model):
                    self.assert_optimal(text, bins, "--method", "mip", "--model", model)

    def test_every_cp_flag(self):
        for flag, values in {"--filter": "shaw+lp shaw lp gecode", "--branching": "best-fit guided",
                             "--relaxation": "paths arcflow dpflow", "--lp-filtering": "on off",
                             "--layer-order": "decreasing increasing", "--threads": "2"}.items():
            for value in values.split():
                with self.subTest(flag=flag, value=value):
                    self.assert_optimal(GREEDY_FAILS, 4, "--method", "cp", flag, value)

    def test_every_bp_flag(self):
        heuristics = "diving mirup brusim brured bopt brusuc cstaopt none"
        for flag, values in {"--scheme": "ryan-foster generic", "--pricing": "dp cbc",
                             "--root-heuristic": "best ffd bfd wfd none",
                             "--tree-heuristic": heuristics, "--queue": "lifo fifo hybrid"}.items():
            for value in values.split():
                with self.subTest(flag=flag, value=value):
                    self.assert_optimal(GREEDY_FAILS, 4, "--method", "bp", flag, value)

    def test_flags_reach_the_solver(self):
        tight = order(100, 49, 26, 25, 44, 29, 27, 41, 31, 28, 38, 32, 30, 36, 33, 31, 47, 27, 26)
        self.assertGreater(solve(tight, "--filter=lp")["stats"]["pruned_by"]["lp"], 0)
        stats = solve(tight, "--filter=lp", "--lp-filtering=off")["stats"]
        self.assertEqual(stats["pruned_by"]["lp"], 0)
        stats = solve(GREEDY_FAILS, "--filter", "shaw")["stats"]
        self.assertEqual(stats["lp_solves"], 0)
        self.assertGreater(stats["nodes"], 0)

    def test_an_oversized_item_is_named(self):
        done = run("binflow", "solve", "-", "--json", text=order(20, 5, 24))
        self.assertEqual((done.returncode, json.loads(done.stdout)["status"]), (1, "infeasible"))
        self.assertIn("item 1 has size 24", done.stderr)

    def test_a_time_limit_leaves_a_packing(self):
        done = run("binflow", "solve", "--time-limit", 0, EXAMPLES / "rebar.txt")
        self.assertEqual(done.returncode, 0)
        self.assertRegex(done.stdout, r"^rebar: feasible, \d+ bins .* at least \d+ are needed")

    def test_the_table_groups_equal_bins(self):
        lines = run("binflow", "solve", "-", text=order(10, 3, 3, 3, 3, 3, 3)).stdout.splitlines()
        self.assertEqual(lines[0], "stdin: optimal, 2 bins of capacity 10")
        self.assertEqual(lines[-1].split(), ["2", "1", "3", "x3"])

    def test_cp_says_when_an_order_is_too_large_for_it(self):
        answer = solve(order(12, (7, 10**9), (4, 10**9), (3, 10**9), (2, 10**9)), "--method", "cp")
        self.assertEqual(answer["status"], "feasible")
        self.assertIn("cp takes up to", answer["note"])


class Errors(unittest.TestCase):
    def assert_refused(self, cause, *arguments, text=GREEDY_FAILS):
        done = run("binflow", *arguments, text=text)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(cause, done.stderr)

    def test_bad_files(self):
        for command in ("solve", "bounds"):
            self.assert_refused("stdin:4: the size 'x'", command, "-", text="2\n10\n3\nx\n")
            self.assert_refused("missing.txt: No such file", command, "missing.txt")
            self.assert_refused("is a folder", command, EXAMPLES)

    def test_bad_usage(self):
        self.assert_refused("subcommand")
        self.assert_refused("file is required", "solve")
        self.assert_refused("best not in", "solve", "-", "--filter", "best")
        self.assert_refused("needs --method cp", "solve", "-", "--method=auto", "--filter=lp")
        self.assert_refused("needs --method bp", "solve", "-", "--filter=lp", "--queue=fifo")
        self.assert_refused("time limit", "solve", "-", "--time-limit=-1")
        self.assert_refused("time limit", "solve", "-", "--time-limit=nan")
        self.assert_refused("threads", "solve", "-", "--threads=0")
        self.assert_refused("l3 not in", "bounds", "-", "--only", "l1,l3")

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([BUILD / "binflow", "solve", EXAMPLES / "rebar.txt"],
                                  stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(done.returncode, 4)
        self.assertIn("could not be written", done.stderr)


class Bounds(unittest.TestCase):
    def bounds(self, text, *flags):
        return json.loads(run("binflow", "bounds", *flags, "-", "--json", text=text).stdout)

    def test_values(self):
        bounds = self.bounds(order(11, (7, 2), (5, 3)))
        expected = {"l1": 29 / 11, "l2": 37 / 11, "dff": 3.5, "arcflow-full": 3.5, "arcflow": 3.5,
                    "dpflow": 3.5, "paths": 3.5, "compressed": 3.5}
        self.assertEqual(list(bounds), list(expected))
        for name, value in expected.items():
            self.assertAlmostEqual(bounds[name]["value"], value)
            self.assertGreaterEqual(bounds[name]["seconds"], 0)

    def test_flow_graphs_come_with_their_size(self):
        bounds = self.bounds(order(5, (3, 1), (2, 1)))
        self.assertEqual([name for name in bounds if "graph" in bounds[name]],
                         ["arcflow-full", "arcflow", "dpflow", "compressed"])
        # The weights 0, 2, 3 and 5. Three arcs take an item, and two lose room.
        self.assertEqual(bounds["arcflow"]["graph"], {"vertices": 4, "arcs": 5})

    def test_only(self):
        self.assertEqual(list(self.bounds(GREEDY_FAILS, "--only", "paths,l1")), ["l1", "paths"])

    def test_a_bound_too_large_to_compute_says_so(self):
        bound = self.bounds(order(10**15 - 1, 10**14 + 1, 7))["arcflow"]
        self.assertIsNone(bound["value"])
        self.assertIn("too large", bound["note"])


if __name__ == "__main__":
    unittest.main()
