"""The models in benchmarks/spellings are solved, and the analysis finds what they mean."""

import re
import unittest
from pathlib import Path

from driver import BINFLOW, run, solutions_in, statistics

SPELLINGS = Path(__file__).resolve().parents[2] / "benchmarks" / "spellings"
MODELS = sorted(SPELLINGS.glob("*/*.mzn"))


def solve(model):
    return run("minizinc", "--solver", BINFLOW, "-s", "--output-mode", "dzn", "--output-objective",
               model, model.with_name("small.dzn"))


def optimum_of(model):
    stated = re.search(r"^% optimum: (\d+)$", model.with_name("small.dzn").read_text(), re.M)
    return -int(stated[1]) if model.stem.endswith("_negated") else int(stated[1])


class Spellings(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.runs = {model: solve(model) for model in MODELS}

    def test_each_family_has_three(self):
        self.assertTrue(MODELS)
        for family in {model.parent for model in MODELS}:
            self.assertGreaterEqual(len(list(family.glob("*.mzn"))), 3, family.name)

    def test_each_proves_the_optimum(self):
        for model, done in self.runs.items():
            with self.subTest(f"{model.parent.name}/{model.name}"):
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertIn("==========", done.stdout)
                self.assertIn(f"_objective = {optimum_of(model)};", solutions_in(done.stdout)[-1])

    def test_each_has_its_packing_and_objective_found(self):
        for model, done in self.runs.items():
            with self.subTest(f"{model.parent.name}/{model.name}"):
                found = statistics(done.stdout)
                self.assertNotEqual(found.get("packing", "none"), "none", found)
                self.assertNotEqual(found.get("packingObjective", "none"), "none", found)


if __name__ == "__main__":
    unittest.main()
