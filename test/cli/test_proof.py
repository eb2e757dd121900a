"""Tests `solve --proof`, and `verify` with `--proof` and `--strict`."""

import json
import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

from command import BUILD, EXAMPLES, run

STORED = Path(__file__).resolve().parents[1] / "released"
# Its LP allows three colours, and it needs four.
GRAPH = STORED / "groetzsch.col"


class Proofs(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.proof = self.folder / "proof.txt"

    def solve(self, file, *flags):
        done = run("binflow", "solve", file, "--json", "--proof", self.proof, *flags)
        return json.loads(done.stdout)

    def verify(self, file, answer, *flags):
        return run("binflow", "verify", file, "-", *flags, text=json.dumps(answer))

    def test_a_search_is_confirmed_only_by_its_proof(self):
        for flags in [], ["--method=bp", "--queue=fifo"], ["--threads=2"]:
            answer = self.solve(GRAPH, *flags)
            done = self.verify(GRAPH, answer, "--strict", "--proof", self.proof)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertIn("at least 4 bins, by the proof.\nThe packing is optimal", done.stdout)
        done = self.verify(GRAPH, answer)
        self.assertEqual(done.returncode, 0)
        self.assertIn("bound of 4 was not checked", done.stdout)
        self.assertEqual(self.verify(GRAPH, answer, "--strict").returncode, 1)

    def test_a_stored_proof_of_version_1_holds(self):
        done = run("binflow", "verify", GRAPH, STORED / "groetzsch_answer.json", "--strict",
                   "--proof", STORED / "groetzsch_proof_1.txt")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("The packing is optimal", done.stdout)

    def test_a_stored_proof_of_version_2_holds(self):
        done = run("binflow", "verify", STORED / "shifts.json", STORED / "shifts_answer.json",
                   "--strict", "--proof", STORED / "shifts_proof_2.txt")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("The packing is optimal", done.stdout)

    def test_goals_and_partial_packings(self):
        sizes = [{"size": size} for size in (13, 11, 11, 9, 8, 6, 4)]
        file = self.folder / "order.json"
        for stock, flags in [({"capacity": 99, "quantity": 5}, ["--goal=largest-load"]),
                             ({"capacity": 99, "quantity": 4}, ["--goal=least-load"]),
                             ({"capacity": 99, "quantity": 4}, ["--goal=spread"]),
                             ({"capacity": 99, "min_load": 15}, ["--goal=most-bins"]),
                             ({"capacity": 16, "quantity": 3}, ["--partial"])]:
            with self.subTest(flags):
                file.write_text(json.dumps({"stock": [stock], "items": sizes}))
                answer = self.solve(file, *flags)
                flags += ["--strict", "--proof", self.proof]
                done = self.verify(file, answer, *flags)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertIn("The packing is optimal", done.stdout)
                head = self.proof.read_text().splitlines()[:2]
                self.proof.write_text("\n".join([*head, "end\n"]))
                self.assertEqual(self.verify(file, answer, *flags).returncode, 1)

    def test_an_empty_name_is_not_taken_for_no_proof(self):
        done = run("binflow", "verify", GRAPH, STORED / "groetzsch_answer.json", "--proof", "")
        self.assertEqual(done.returncode, 2)

    def test_a_cut_list_with_materials(self):
        flags = ["--stock", EXAMPLES / "bench_stock.csv", "--kerf=3", "--trim=5"]
        answer = self.solve(EXAMPLES / "bench.csv", *flags)
        done = self.verify(EXAMPLES / "bench.csv", answer, *flags, "--strict", "--proof",
                           self.proof)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("The packing is optimal", done.stdout)

    def test_short_stock(self):
        file = self.folder / "short.json"
        file.write_text('{"stock": [{"capacity": 10, "quantity": 3}], "items": [7, 7, 4, 4, 4]}')
        answer = self.solve(file)
        self.assertEqual(answer["status"], "infeasible")
        self.assertEqual(self.verify(file, answer, "--strict", "--proof", self.proof).returncode, 0)

    def test_a_claim_above_the_proof_is_refused(self):
        stopped = self.solve(GRAPH, "--time-limit=0")
        flags = ["--proof", self.proof]
        self.assertEqual(self.verify(GRAPH, stopped, "--strict", *flags).returncode, 0)
        done = self.verify(GRAPH, stopped | {"lower_bound": stopped["lower_bound"] + 1}, *flags)
        self.assertEqual(done.returncode, 1)
        self.assertIn(f"the proof shows only {stopped['lower_bound']}", done.stderr)

    def test_a_bad_proof_is_named_with_its_line(self):
        answer = self.solve(GRAPH)
        text = self.proof.read_text()
        for changed, status, cause in [
            (text.removesuffix("end\n"), 1, r"proof.txt:\d+: rejected: the proof is cut short"),
            (text.replace("proof 2", "proof 3"), 2, "proof.txt:1: its format version is 3"),
            (text.replace("instance ", "instance 0 "), 1, "proof.txt:2: .* another instance"),
        ]:
            self.proof.write_text(changed)
            done = self.verify(GRAPH, answer, "--proof", self.proof)
            self.assertEqual((done.returncode, done.stdout), (status, ""))
            self.assertRegex(done.stderr, cause)

    def test_what_has_no_proof_is_refused_at_once(self):
        for flag in "--method=cp", "--method=mip", "--scheme=generic", "--keep-leftover":
            done = run("binflow", "solve", EXAMPLES / "rebar.txt", flag, "--proof", self.proof)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertRegex(done.stderr, "--proof: .* proof")
        self.assertEqual(os.listdir(self.folder), [])

    def test_the_instance_is_not_overwritten(self):
        self.proof.write_text(GRAPH.read_text())
        self.assertEqual(run("binflow", "solve", self.proof, "--proof", self.proof).returncode, 2)
        self.assertEqual(self.proof.read_text(), GRAPH.read_text())

    def test_a_full_disk_leaves_the_packing_and_the_old_file(self):
        self.proof.write_text("old")
        done = subprocess.run(
            [BUILD / "binflow", "solve", GRAPH, "--json", "--proof", self.proof],
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
            capture_output=True, text=True, timeout=300)
        self.assertEqual((done.returncode, json.loads(done.stdout)["objective"]), (2, 4))
        self.assertIn("proof.txt: the file could not be written in full", done.stderr)
        self.assertEqual((os.listdir(self.folder), self.proof.read_text()), (["proof.txt"], "old"))


if __name__ == "__main__":
    unittest.main()
