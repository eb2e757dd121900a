"""benchmarks/report, mostly on stored results whose figures are known."""

import csv
import json
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from workbench import BENCHMARKS, Workbench

# Two files in two configurations, with a limit of 10 s. `fast` takes 1 and 3 s. `slow` takes 4 s,
# and is cut off on the second file. The times are made up. This is format version 1, which must
# always open.
STORED = Path(__file__).resolve().parent / "format_1"


class Report(Workbench):
    def report(self, status=0):
        done = subprocess.run([BENCHMARKS / "report", self.out], capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        if status != 0:
            return done.stderr
        self.assertNotIn("Warning", done.stderr)
        return (self.out / "report.md").read_text()

    def rows(self, name):
        with (self.out / name).open(newline="") as file:
            return list(csv.DictReader(file))

    def restore(self):
        shutil.copytree(STORED, self.out)
        return sorted(self.out.glob("results/*.json"))

    def test_time_outs_count_and_published_figures_stand_beside(self):
        self.restore()
        text = self.report()
        self.assertIn("| mine | total proved | 2/2 | 1/2 |\n|  | mean seconds | 2 | 7 (*7.5*) |\n"
                      "|  | total best | 2/2 | 1/2 |\n|  | most gap | 0 | 25 |", text)
        self.assertIn("benchmarks/run mine.toml --data DATA --out OUT --time-limit 10", text)
        (row,) = [row for row in self.rows("tables.csv") if row["published"]]
        self.assertEqual((row["configuration"], row["value"], row["published"]),
                         ("slow", "7.0", "7.5"))
        self.assertEqual([float(row["seconds"]) for row in self.rows("runs.csv")], [1, 3, 4, 10])

    def test_a_ranking_puts_more_proofs_and_less_time_first(self):
        self.restore()
        plan = json.loads((self.out / "campaign.json").read_text())
        plan["text"] += """
[[experiment.table]]
title = "Ranks"
rows = "configurations"
configurations = ["slow", "fast"]
measures = ["most proved", "total proved", "mean seconds"]
rank = true
"""
        (self.out / "campaign.json").write_text(json.dumps(plan))
        self.assertIn("| fast | 1 | 1 | 2/2 | 1 | 2 | 1 |\n"
                      "| slow | 1 | 1 | 1/2 | 2 | 7 (*7.5*) | 2 |", self.report())

    def test_stored_results_resume(self):
        self.restore()
        arguments = self.campaign('fast = "--method cp"\nslow = "--method bp"\n', files=2)
        self.assertIn("0 of 4 jobs to run", self.run_campaign(*arguments, "--time-limit", 10))

    def test_unfinished_and_faulty_runs_are_named(self):
        first, *others = self.restore()
        first.write_text(first.read_text().replace('"proved"', '"wrong"'))
        for path in others:
            path.unlink()
        self.assertRegex(self.report(), r"Incomplete: 3 jobs[^#]*## Faults\s+- wrong: case0")

    def test_damage_and_later_formats_are_refused(self):
        self.assertIn("no campaign", self.report(status=2))
        path = self.restore()[0]
        whole = path.read_text()
        for text, cause in [(whole[:50], "damaged"), (whole.replace("outcome", "x"), "damaged"),
                            (whole.replace('version": 1', 'version": 2'), "its format version")]:
            path.write_text(text)
            self.assertIn(f"{path.name}:1: {cause}", self.report(status=2))

    def test_smoke_has_all_three_plots(self):
        self.run_campaign("smoke")
        plots = re.findall(r"!\[.*\]\((.*)\)", self.report())
        self.assertEqual(plots, ["scatter-1.png", "cactus-2.png", "box-3.png"])
        for plot in plots:
            self.assertEqual((self.out / plot).read_bytes()[:4], b"\x89PNG")
        for path in self.out.glob("results/*.json"):
            path.unlink()
        self.assertIn("Incomplete: 45 jobs", self.report())


if __name__ == "__main__":
    unittest.main()
