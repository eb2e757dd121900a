"""A scratch folder in which the real benchmarks/run and benchmarks/report are run."""

import json
import os
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"
BINFLOW = Path(os.environ["BINFLOW_BUILD"]) / "binflow"
# Three bins hold these, and a greedy packing takes four.
GREEDY_FAILS = "9\n20\n9\n9\n8\n7\n6\n6\n5\n5\n5\n"
CAMPAIGN = """\
[sets]
mine = {match = 'case\\d+'}

[[experiment]]
title = "Mine"
sets = ["mine"]

[experiment.configurations]
"""


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class Workbench(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="with space ")
        self.addCleanup(folder.cleanup)
        self.scratch = Path(folder.name)
        self.out = self.scratch / "out"

    def write(self, name, text):
        path = self.scratch / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def campaign(self, rest='cp = "--method cp"\n', files=1):
        """The arguments that run a campaign on small files."""
        for number in range(files):
            self.write(f"data/case{number}.txt", GREEDY_FAILS + "\n" * number)
        return [self.write("mine.toml", CAMPAIGN + rest), "--data", self.scratch / "data"]

    def stand_in(self, solve):
        """Flags for a binflow that first runs some shell code for `solve`."""
        script = self.write("stand-in", f'#!/bin/sh\nreal="{BINFLOW}"\ncd "{self.scratch}"\n'
                                        f'if [ "$1" = solve ]; then\n{solve}\nfi\n'
                                        'exec "$real" "$@"\n')
        script.chmod(0o755)
        return ["--binflow", script]

    def hold_after(self, jobs):
        """Flags for a binflow whose later jobs hang for as long as the file `hold` is there."""
        self.write("hold", "")
        return self.stand_in(f'echo $$ >> started\n[ "$(wc -l < started)" -le {jobs} ] ||\n'
                             '  while [ -e hold ]; do : > held; sleep 0.1; done')

    def started(self):
        return (self.scratch / "started").read_text().split()

    def start(self, *arguments):
        words = [sys.executable, BENCHMARKS / "run", "--out", self.out, "--binflow", BINFLOW]
        process = subprocess.Popen([str(word) for word in (*words, *arguments)], text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process

    def run_campaign(self, *arguments, status=0):
        process = self.start(*arguments)
        output = process.communicate(timeout=300)[0]
        self.assertEqual(process.returncode, status, output)
        return output

    def results(self, folder=None):
        return {path.name: json.loads(path.read_text())
                for path in sorted((folder or self.out).glob("results/*.json"))}

    def answers(self, folder=None):
        """All that must repeat from run to run."""
        return {name: (result["outcome"], result["answer"]["bins"], result["answer"]["lower_bound"],
                       result["answer"]["stats"]["backtracks"], result["answer"]["stats"]["nodes"])
                for name, result in self.results(folder).items()}

    def smoke_answers(self):
        self.run_campaign("smoke", "--out", self.scratch / "reference")
        answers = self.answers(self.scratch / "reference")
        self.assertEqual([answer[0] for answer in answers.values()], ["proved"] * 45)
        self.assertGreater(sum(answer[3] for answer in answers.values()), 100)
        return answers
