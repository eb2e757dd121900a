"""Tests that `binflow verify` accepts right answers and rejects wrong ones."""

import copy
import json
import tempfile
import unittest
from pathlib import Path

from command import EXAMPLES, order, run, solve

REBAR = EXAMPLES / "rebar.txt"
RELEASED = Path(__file__).resolve().parents[1] / "released"


def verify(answer, file=REBAR):
    text = answer if isinstance(answer, str) else json.dumps(answer)
    return run("binflow", "verify", file, "-", text=text)


def keys_of(value, path=()):
    if isinstance(value, list):
        return set().union(*(keys_of(entry, path) for entry in value))
    if isinstance(value, dict):
        return set().union(*(keys_of(entry, (*path, key)) for key, entry in value.items()))
    return {path}


class Verify(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.answer = solve(REBAR.read_text())

    def changed(self, path, change):
        answer = holder = copy.deepcopy(self.answer)
        for key in path[:-1]:
            holder = holder[key]
        holder[path[-1]] = change(holder[path[-1]])
        return answer

    def assert_rejected(self, answer, cause):
        done = verify(answer)
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertRegex(done.stderr, cause)

    def test_prices_prove_the_optimum(self):
        done = verify(self.answer)
        self.assertEqual(done.returncode, 0)
        self.assertIn("at least 25 bins, by the answer's prices", done.stdout)
        self.assertIn("The packing is optimal", done.stdout)

    def test_a_stored_answer_still_verifies(self):
        done = verify((Path(__file__).parent / "rebar_answer_0_1.json").read_text())
        self.assertIn("The packing is optimal", done.stdout)

    def test_answers_of_release_0_1_verify(self):
        for file, name, verdict in [
            (REBAR, "rebar", "at least 25 bins, by the answer's prices.\nThe packing is optimal"),
            (RELEASED / "stock.json", "stock", "The packing is valid, with a cost of"),
        ]:
            done = run("binflow", "verify", file, RELEASED / f"{name}_answer.json")
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertIn(verdict, done.stdout)

    def test_an_answer_keeps_the_keys_of_release_0_1(self):
        for file, name, flags in [(REBAR, "rebar", []),
                                  (RELEASED / "stock.json", "stock", ["--method=mip"])]:
            old = json.loads((RELEASED / f"{name}_answer.json").read_text())
            new = solve(file.read_text(), *flags)
            self.assertLessEqual(keys_of(old), keys_of(new))
            self.assertEqual(new["objective"], old["objective"])

    def test_the_format_version(self):
        self.assertEqual(self.answer["format_version"], 1)
        done = verify({"format_version": 2, "verdict": "of another shape"})
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("stdin: its format version is 2, and this binflow reads 1", done.stderr)
        for version in (0, -1, 1.5, "1", [1]):
            self.assert_rejected(dict(self.answer, format_version=version), "format_version")

    def test_without_prices_it_says_which_bound_it_checked(self):
        done = verify({key: value for key, value in self.answer.items() if key != "certificate"})
        self.assertEqual(done.returncode, 0)
        self.assertIn("at least 24 bins", done.stdout)
        self.assertIn("bound of 25 was not checked", done.stdout)
        self.assertNotIn("optimal", done.stdout)

    def test_corrupted_packings(self):
        first_item = ("bins", 0, "items", 0)
        everything = [dict(entry, count=entry["count"] * pattern["count"])
                      for pattern in self.answer["bins"] for entry in pattern["items"]]
        for path, change, cause in [
            (("bins",), lambda bins: bins[1:], "missing"),
            (("bins",), lambda bins: bins + bins[:1], "surplus"),
            (("bins",), lambda bins: [dict(bins[0], count=1, items=everything)], "overfull"),
            (("bins",), lambda _: {}, "not a list"),
            (("bins", 0, "count"), lambda _: 0, "count outside"),
            (("bins", 0, "count"), lambda _: -1, "not a whole number"),
            (("bins", 0, "count"), lambda count: count + 0.5, "not a whole number"),
            (("bins", 0, "count"), lambda count: count + 2**63, "not a whole number"),
            (("bins", 0, "capacity"), lambda capacity: capacity + 1, "wrong capacity"),
            ((*first_item, "size"), lambda size: size - 1, "wrong size"),
            ((*first_item, "item"), lambda _: 14, "does not exist"),
            (first_item, lambda _: {}, "is missing"),
            (("objective",), lambda bins: bins - 1, "objective"),
            (("lower_bound",), lambda bins: bins + 1, "above the packing"),
            (("lower_bound",), lambda bins: bins - 1, "has a gap"),
            (("status",), lambda _: "infeasible", "every item fits"),
            (("status",), lambda _: "unknown", "no packing"),
        ]:
            with self.subTest(path=path, cause=cause):
                self.assert_rejected(self.changed(path, change), cause)

    def test_corrupted_certificates(self):
        for change in [lambda p: p[1:], lambda p: p + [0], lambda p: [0] * len(p),
                       lambda p: [1] * len(p), lambda p: p[::-1], lambda p: [-1] + p[1:],
                       lambda p: [2**53] + p[1:], lambda p: [2**60] + p[1:],
                       lambda p: [0.5] + p[1:], lambda _: {}]:
            self.assert_rejected(self.changed(("certificate", "prices"), change), "price")

    def test_a_worse_packing_cannot_borrow_the_prices(self):
        spare = {"count": 1, "capacity": 12000, "items": []}
        answer = dict(self.changed(("bins",), lambda b: b + [spare]), objective=26, lower_bound=26)
        self.assert_rejected(answer, "do not prove a bound of 26")

    def test_edge_instances(self):
        for text in (order(10), order(10, 0), order(20, 24, 5), order(10, (3, 3 * 10**9), 0)):
            with tempfile.TemporaryDirectory() as folder:
                file = Path(folder) / "order.txt"
                file.write_text(text)
                done = verify(solve(text), file)
            self.assertEqual(done.returncode, 0)
            self.assertRegex(done.stdout, "is optimal|is infeasible")

    def test_an_answer_that_is_not_json(self):
        for text, cause in [("", "stdin:1: not JSON"), ('{\n"a": ]', "stdin:2: not JSON"),
                            ("[" * 10**5, "nested"), ("[1e999]", "too large")]:
            done = verify(text)
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
