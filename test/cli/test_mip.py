"""Tests the integer programs, as `solve --method mip` solves them and `export` writes them."""

import json
import os
import re
import resource
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from command import BUILD, EXAMPLES, order, run, solve

# Greedy packings need 3 bins, and 2 are enough.
SMALL = order(10, 5, (4, 2), 3, (2, 2))
GRAPHS = ["compressed", "arcflow", "arcflow-full", "dpflow"]
RULES = ["none", "s0", "s1", "s2", "s3", "s3bis", "s4", "s4bis"]


def with_stock(stock, *rows):
    """A stock type is a capacity, a cost and perhaps a quantity. A row is a size and a demand."""
    return json.dumps({"stock": [dict(zip(("capacity", "cost", "quantity"), s)) for s in stock],
                       "items": [{"size": size, "quantity": demand} for size, demand in rows]})


class Solve(unittest.TestCase):
    def test_the_statistics_give_the_model_and_what_cbc_reached(self):
        model = solve(SMALL, "--method", "mip")["stats"]["model"]
        self.assertEqual(model["solver"],
                         {"objective": 2, "bound": 2, "finished": True, "fault": None})
        self.assertEqual(model["columns"], model["graph"]["arcs"] + 1)
        self.assertLess(model["graph"]["arcs"], model["graph_before_last_compression"]["arcs"])

    def test_the_assignment_model_has_the_sizes_of_the_paper(self):
        for flags, rows, columns in [("--bins=n", 12, 42), ("--bins=heuristic", 9, 21),
                                     ("--bins=n --symmetry=s0", 17, 42),
                                     ("--bins=n --symmetry=s2 --cuts=off", 58, 48),
                                     ("--bins=n --symmetry=s4", 42, 42)]:
            model = solve(SMALL, *flags.split())["stats"]["model"]
            self.assertEqual((model["rows"], model["columns"]), (rows, columns))

    def test_no_symmetry_rule_forces_the_last_two_pieces_together(self):
        for rule in RULES:
            answer = solve(order(10, 7, 6, 4, 3), "--bins=n", "--symmetry", rule)
            self.assertEqual(answer["stats"]["model"]["solver"]["objective"], 2, rule)

    def test_lazy_rows_and_priorities_are_off_until_asked_for(self):
        text = run("binflow", "generate", "uniform", "--items=8", "--seed=2", "--capacity=100",
                   "--min-size=20", "--max-size=100").stdout

        def nodes(*flags):
            answer = solve(text, "--bins=n", "--symmetry=s3bis", "--cuts=off", *flags)
            self.assertEqual(answer["stats"]["model"]["solver"],
                             {"objective": 6, "bound": 6, "finished": True, "fault": None})
            return answer["stats"]["nodes"]

        plain = nodes()
        self.assertEqual(nodes("--lazy-rows=off", "--priorities=off"), plain)
        self.assertNotEqual(nodes("--lazy-rows=on"), plain)
        self.assertNotEqual(nodes("--priorities=on"), plain)
        nodes("--lazy-rows=on", "--priorities=on")

    def test_a_time_limit_leaves_a_packing_and_a_bound(self):
        answer = solve((EXAMPLES / "rebar.txt").read_text(), "--bins=n", "--time-limit=0.2")
        self.assertEqual((answer["status"], answer["lower_bound"]), ("feasible", 24))
        self.assertFalse(answer["stats"]["model"]["solver"]["finished"])

    def test_a_large_model_is_refused_with_its_size(self):
        for text, flag, size in [(order(10, (3, 10**5)), "--symmetry=s4", r"about \d+ nonzeros"),
                                 (order(10**6, 7, 11), "--model=arcflow-full", "is 2999984"),
                                 (order(10**9, 7, 11), "--model=dpflow", "capacity is 1000000000"),
                                 (order(10, (3, 10**10)), "--method=mip", "pieces is 10000000000"),
                                 (order(10**9, (1, 10**8)), "--method=mip", "more than 1500000")]:
            done = run("binflow", "solve", "-", "--json", flag, text=text)
            self.assertEqual((done.returncode, json.loads(done.stdout)["status"]), (3, "unknown"))
            self.assertRegex(done.stderr, size + ".*use --method auto")

    def test_flags_that_do_not_go_together(self):
        done = run("binflow", "solve", "-", "--model=arcflow", "--symmetry=s1", text=SMALL)
        self.assertEqual(done.returncode, 2)
        self.assertIn("--symmetry needs --model assignment", done.stderr)

    def test_the_seed_reaches_a_search_that_ends_at_its_root(self):
        rebar = (EXAMPLES / "rebar.txt").read_text()
        plans = [str(solve(rebar, "--method=mip", "--seed", seed)["bins"])
                 for seed in (1, 2, 3, 4, 5, 1)]
        self.assertGreater(len(set(plans)), 1)
        self.assertEqual(plans[0], plans[-1])

    def test_a_crash_of_cbc_has_a_key(self):
        command = [BUILD / "binflow", "solve", EXAMPLES / "rebar.txt", "--json", "--bins=n",
                   "--time-limit=200"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as solver:
            children = Path(f"/proc/{solver.pid}/task/{solver.pid}/children")
            while not (child := children.read_text()) and solver.poll() is None:
                time.sleep(0.01)
            os.kill(int(child), signal.SIGKILL)
            answer = json.load(solver.stdout)
        self.assertEqual(answer["stats"]["model"]["solver"]["fault"], "crashed")
        self.assertEqual((answer["status"], solver.returncode), ("feasible", 0))


class LargeNumbers(unittest.TestCase):
    def assert_no_claim(self, answer, optimum, cause):
        self.assertEqual(answer["status"], "feasible")
        self.assertLessEqual(answer["lower_bound"], optimum)
        self.assertGreaterEqual(answer["objective"], optimum)
        self.assertRegex(answer["note"], "bound is binflow's own.*" + cause)

    def test_large_sizes(self):
        text = order(64_499_098, 20358867, 20021484, 24118746, 20909767, 20823055, 22766276,
                     24046211, 25055413, 15397474)
        self.assertEqual(solve(text, "--symmetry=s1")["lower_bound"], 3)

    def test_a_capacity_counts_in_the_assignment_model_alone(self):
        # Only a search shows that these need 4 bins. The 1 leaves them no common divisor.
        def sizes(scale):
            return order(52 * scale, 1, *(size * scale for size in (27, 24, 24, 23, 22, 15, 10, 9)))

        self.assertEqual(solve(sizes(10**4), "--symmetry=s4")["status"], "optimal")
        self.assertEqual(solve(sizes(10**5), "--model=compressed")["status"], "optimal")
        self.assert_no_claim(solve(sizes(10**5), "--symmetry=s4"), 4, "capacity")

    def test_large_demands(self):
        text = with_stock([(35, 33), (18, 19)], (33, 87_464_250), (30, 41_078_760),
                          (19, 150_649_666), (9, 191_716_963))
        self.assert_no_claim(solve(text, "--method=mip"), 9_603_497_634, "number of pieces")

    def test_large_costs_and_objectives(self):
        def answer(cost, demand):
            return solve(with_stock([(10, cost), (7, cost - 1)], (4, 2 * demand)), "--method=mip")

        self.assertEqual(answer(10**6, 99)["status"], "optimal")
        self.assert_no_claim(answer(10**6, 101), 101 * 10**6, "objective")
        self.assert_no_claim(answer(10**6 + 1, 3), 3 * (10**6 + 1), "largest cost")

    def test_a_claim_of_infeasibility(self):
        def answer(cost):
            stock = [(35, cost, 2), (35, 2, 3)]
            rows = [(size, 1) for size in (32, 30, 24, 21, 19, 11, 10, 9, 8, 5, 3)]
            return solve(with_stock(stock, *rows), "--method=mip")

        self.assertEqual(answer(3)["status"], "infeasible")
        self.assertEqual(answer(10**7 + 1)["status"], "unknown")
        self.assertIn("largest cost", answer(10**7 + 1)["note"])


class Export(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def export(self, name, *flags, text=SMALL):
        return run("binflow", "export", "-", "-o", self.folder / name, *flags, text=text)

    def glpsol_optimum(self, name):
        report = self.folder / "report"
        subprocess.run(["glpsol", "--lp" if name.endswith(".lp") else "--freemps",
                        self.folder / name, "-o", report], check=True, capture_output=True)
        self.assertIn("INTEGER OPTIMAL", report.read_text())
        return float(re.search(r"Objective: +objective = (\S+)", report.read_text())[1])

    def test_glpsol_finds_the_same_optimum(self):
        models = [["--model", graph] for graph in GRAPHS]
        models += [["--model", "assignment", "--symmetry", rule] for rule in RULES]
        for text, bins in [(SMALL, 2), (order(11, (7, 2), (5, 3)), 4), (order(9, 9), 1)]:
            for flags in models:
                for name in ("model.mps", "model.lp"):
                    with self.subTest(text=text, flags=flags, name=name):
                        self.assertEqual(self.export(name, *flags, text=text).returncode, 0)
                        optimum = self.glpsol_optimum(name)
                        self.assertEqual(int(optimum) if "s2" in flags else optimum, bins)

    def test_large_numbers_are_written_exactly(self):
        for name in ("model.mps", "model.lp"):
            self.export(name, text=order(10, (3, 999_999_937)))
            self.assertEqual(self.glpsol_optimum(name), 333_333_313)

    def test_decimal_costs_are_written_as_they_were_given(self):
        for costs in [("0.7", "2.1"), ("0.000000007", "0.000000003"), ("1234567.89", "0.35"),
                      ("70000000000000", "30000000000000")]:
            text = with_stock([(7, "A"), (10, "B")], (3, 5))
            text = text.replace('"A"', costs[0]).replace('"B"', costs[1])
            for name, form in [("model.lp", r"(\S+) stock\d_bins(?=.*\nSubject)"),
                               ("model.mps", r"bins objective (\S+)")]:
                self.export(name, text=text)
                self.assertEqual(tuple(re.findall(form, (self.folder / name).read_text())), costs)

    def test_stock_that_is_free_or_holds_nothing(self):
        for stock, cost in [([(10, 0), (7, 0)], 0), ([(1, 0.7), (10, 2.1)], 4.2)]:
            for name in ("model.mps", "model.lp"):
                self.export(name, text=with_stock(stock, (3, 5)))
                self.assertEqual(self.glpsol_optimum(name), cost)

    def test_names_are_readable(self):
        self.export("flow.lp")
        self.assertRegex((self.folder / "flow.lp").read_text(), r"demand_size5: +flow_0_\d+_size5")
        self.export("assignment.mps", "--symmetry=s3")
        self.assertRegex((self.folder / "assignment.mps").read_text(), r"x_6_3 +assign_6")

    def test_a_graph_as_dot(self):
        self.export("graph.dot", "--model=arcflow", text=order(5, 3, 2))
        arcs = re.findall(r"\d -> \d \[(.*)\]", (self.folder / "graph.dot").read_text())
        self.assertEqual(sorted(arcs), ["label=size2"] * 2 + ["label=size3"]
                         + ["style=dotted"] * 2)

    def test_refusals(self):
        for name, flags, text, cause in [("model.txt", [], SMALL, "must end in"),
                                         ("a.dot", ["--model=assignment"], SMALL, "no graph"),
                                         ("missing/a.lp", [], SMALL, "No such file"),
                                         ("a.lp", [], order(10), "nothing to pack")]:
            done = self.export(name, *flags, text=text)
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_write_that_fails_keeps_the_old_file(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

        for name in ("old.mps", "old.lp", "old.dot"):
            file = self.folder / name
            file.write_text("old")
            done = subprocess.run([BUILD / "binflow", "export", EXAMPLES / "rebar.txt", "-o", file],
                                  preexec_fn=limit_files, capture_output=True, text=True)
            self.assertIn("could not be written", done.stderr)
            self.assertEqual(file.read_text(), "old")
        self.assertEqual(len(list(self.folder.iterdir())), 3)


if __name__ == "__main__":
    unittest.main()
