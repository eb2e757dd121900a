"""Tests that the example programs run and print what they should."""

import re
import tempfile
import unittest
from pathlib import Path

from command import EXAMPLES, run


class Examples(unittest.TestCase):
    def with_both_constraints(self, pattern, example, *arguments):
        found = []
        for flags in ([], ["--gecode"]):
            done = run(f"examples/{example}", *arguments, *flags)
            self.assertIn("finished", done.stdout)
            found.append(re.search(pattern, done.stdout)[1])
        self.assertEqual(found[0], found[1])
        return int(found[0])

    def test_minimal_is_the_model_of_the_readme(self):
        self.assertRegex(run("examples/minimal").stdout, r"\{(\d, ){10}\d\}\nproved: 6 bins")
        root = EXAMPLES.parent
        model = re.search(r"struct Packing.*?\n};\n", (root / "README.md").read_text(), re.DOTALL)
        self.assertIn(model[0], (root / "models/examples/minimal.cpp").read_text())

    def test_the_minizinc_model_of_the_readme_is_the_example(self):
        readme = (EXAMPLES.parent / "README.md").read_text()
        model = re.search(r"```minizinc\n(.*?)```", readme, re.DOTALL)
        self.assertIn(model[1], (EXAMPLES / "packing.mzn").read_text())

    def test_clinic(self):
        flags = ["--sessions", 5, "--spare", 10, "--timetables", 10**6]
        self.assertGreater(self.with_both_constraints(r"solutions=(\d+)", "clinic", *flags), 0)

    def test_hosts_runs_under_the_driver_of_gecode(self):
        rents = set()
        for flags in [], ["-threads", 2], ["-restart", "luby"]:
            done = run("examples/hosts", "-print-last", "true", *flags, 40)
            self.assertNotIn("stopped", done.stdout)
            self.assertRegex(done.stdout, r"nodes: +\d+")
            rents.add(re.search(r"rent: (\d+)", done.stdout)[1])
        self.assertEqual(len(rents), 1)

    def test_migration(self):
        self.with_both_constraints(r"cost: (\d+)", "migration", "--machines", 10)
        costs = []
        for limit in 0, 3, 30:
            done = run("examples/migration", "--machines", 30, "--moves", limit)
            self.assertIn("finished", done.stdout)
            today, cost, moves = (int(re.search(rf"{name}: (\d+)", done.stdout)[1])
                                  for name in ("today", "cost", "moves"))
            self.assertLessEqual(moves, limit)
            costs.append(cost)
        self.assertTrue(today == costs[0] > costs[1] > costs[2], costs)

    def test_curriculum(self):
        self.with_both_constraints(r"heaviest: (\d+)", "curriculum", "--terms", 4)

    def test_steel_mill(self):
        waste = self.with_both_constraints(r"waste: (\d+)", "steel_mill", EXAMPLES / "slabs.dzn")
        self.assertEqual(waste, 2)  # Eight colours need four slabs, of at least 12 each.

    def test_steel_mill_refuses_bad_data(self):
        for text, cause in [("sizes = {0, 9};\nordSize = [4, x];", "bad.dzn:2: the value 'x'"),
                            ("sizes={9};ordSize=[4];", "no values for ordCol"),
                            ("sizes={9};ordSize=[4];\nordCol=[1,2];", "bad.dzn:2: ordCol and"),
                            ("sizes={9};ordSize=[10];ordCol=[1];", "larger than the largest")]:
            with tempfile.TemporaryDirectory() as folder:
                file = Path(folder) / "bad.dzn"
                file.write_text(text)
                done = run("examples/steel_mill", file)
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
