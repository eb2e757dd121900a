"""Tests the instances that `binflow generate` writes."""

import tempfile
import unittest
from pathlib import Path

from command import run, solve


def generate(*arguments):
    return run("binflow", "generate", *arguments)


class Generate(unittest.TestCase):
    def test_a_seed_keeps_its_instance(self):
        self.assertEqual(generate("--items", 3, "--seed", 1).stdout.split(),
                         ["3", "150", "56", "31", "30"])
        self.assertNotEqual(generate("--seed", 1).stdout, generate("--seed", 2).stdout)

    def test_solve_reads_it(self):
        for arguments, bins in [(["triplets", "--items", 30], 10), (["perfect"], 30),
                                (["perfect", "--items", 9, "--capacity", 10**15 - 1], 3),
                                (["uniform", "--items", 7, "--min-size", 120], 7),
                                (["uniform", "--items", 151, "--max-size", 1], 2)]:
            self.assertEqual(solve(generate(*arguments).stdout)["objective"], bins, arguments)

    def test_output_file(self):
        with tempfile.TemporaryDirectory() as folder:
            self.assertEqual(generate("-o", Path(folder) / "a.txt").stdout, "")
            self.assertEqual((Path(folder) / "a.txt").read_text(), generate().stdout)

    def test_impossible_requests(self):
        for arguments, cause in [(["triplets", "--items", 4], "that 3 divides"),
                                 (["triplets", "--capacity", 9], "at least 100"),
                                 (["perfect", "--bins", 200], "one item per bin"),
                                 (["perfect", "--capacity", 3], "too small"),
                                 (["--min-size", 9, "--max-size", 8], "above the largest"),
                                 (["--max-size", 151], "above the capacity"),
                                 (["--bins", 3], "is for perfect"), (["--items", 0], "--items"),
                                 (["perfect", "--min-size", 3], "are for uniform"),
                                 (["--seed", -1], "--seed"), (["normal"], "not in")]:
            done = generate(*arguments)
            self.assertEqual((done.returncode, done.stdout), (2, ""), arguments)
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
