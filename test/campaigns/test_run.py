"""benchmarks/run on one machine: resuming, caps, and what counts as a fault."""

import signal
import unittest

from workbench import BINFLOW, Workbench, is_alive, wait_until


class Resuming(Workbench):
    def test_a_killed_run_resumes_to_the_same_answers(self):
        expected = self.smoke_answers()
        for number, kill in enumerate((signal.SIGKILL, signal.SIGINT, signal.SIGTERM), 1):
            # Each round ends five jobs, and is killed inside the sixth.
            program = self.hold_after(6 * number - 1)
            run = self.start("smoke", "--jobs", 1, *program)
            wait_until((self.scratch / "held").exists)
            run.send_signal(kill)
            run.wait()
            wait_until(lambda: not is_alive(self.started()[-1]))
            (self.scratch / "held").unlink()
            self.assertEqual(len(self.results()), 5 * number)
        before = self.results()
        (self.scratch / "hold").unlink()
        self.assertIn("30 of 45 jobs to run", self.run_campaign("smoke", *program))
        self.assertEqual(self.answers(), expected)
        self.assertEqual({name: self.results()[name] for name in before}, before)
        self.assertIn("0 of 45 jobs to run", self.run_campaign("smoke", *program))
        self.assertEqual(len(self.started()), 45 + 3)

    def test_two_runs_do_not_share_a_folder(self):
        arguments = [*self.campaign(), *self.hold_after(0)]
        self.start(*arguments)
        wait_until((self.scratch / "held").exists)
        self.assertIn("another run", self.run_campaign(*arguments, status=2))

    def test_a_sample_grows_but_the_limits_stay(self):
        arguments = self.campaign(files=11)
        self.run_campaign(*arguments, "--every", 5)
        self.assertEqual([name.split("-")[0] for name in self.results()],
                         ["case0", "case10", "case5"])
        self.assertIn("8 of 11 jobs to run", self.run_campaign(*arguments))
        self.assertIn("--time-limit 60", self.run_campaign(*arguments, "--time-limit", 9, status=2))
        self.assertIn("holds the campaign mine", self.run_campaign("smoke", status=2))

    def test_proofs_are_checked_on_request(self):
        file, *data = self.campaign('bp = "--method bp"\n')
        file.write_text(file.read_text().replace('title =', 'check_proofs = true\ntitle ='))
        self.run_campaign(file, *data)
        (result,) = self.results().values()
        self.assertEqual((result["outcome"], result["flags"][-1]), ("proved", "--proof"))
        cuts_short = self.stand_in('"$real" "$@"; sed -i \'$d\' "$7"; exit')
        output = self.run_campaign(file, *data, *cuts_short, "--out", self.scratch / "cut",
                                   status=1)
        self.assertIn("the proof is cut short", output)

    def test_a_result_says_how_it_was_made(self):
        self.run_campaign(*self.campaign())
        (result,) = self.results().values()
        self.assertEqual((result["format_version"], result["flags"], result["answer"]["objective"]),
                         (1, ["--method", "cp"], 3))
        self.assertRegex(result["commit"], r"^([0-9a-f]{40}(-modified)?|unknown)$")
        self.assertGreater(result["hardware"]["cores"], 0)


class Faults(Workbench):
    def assert_outcome(self, solve, outcome, reason, *flags, status=1):
        self.out = self.scratch / f"out{len(list(self.scratch.iterdir()))}"
        arguments = [*self.campaign(), *self.stand_in(solve), *flags]
        self.run_campaign(*arguments, status=status)
        (result,) = self.results().values()
        self.assertEqual(result["outcome"], outcome)
        self.assertIn(reason, result["reason"])
        self.assertIn("0 of 1 jobs to run", self.run_campaign(*arguments, status=status))

    def edited(self, *substitutions):
        edits = ";".join(f"s/{old}/{new}/" for old, new in substitutions)
        return f"\"$real\" \"$@\" | sed '{edits}'; exit"

    def test_crashes(self):
        self.assert_outcome("kill -SEGV $$", "crashed", "Segmentation fault")
        self.assert_outcome("echo '{\"status\":'; exit", "crashed", "exit status 0")
        self.assert_outcome(self.edited(("optimal", "feasible")), "crashed", "gave up before")
        self.assert_outcome('exec "$real" "$@" --bogus', "refused", "--bogus")

    def test_a_fault_of_cbc_is_told_by_its_key(self):
        def answer(fault, note):
            edits = self.edited(("optimal", "feasible"), ('"fault":null', f'"fault":{fault}'),
                                ("}$", f',"note":"{note}"}}'))
            return f'set -- solve "$2" --json --method mip\n{edits}'

        self.assert_outcome(answer('"crashed"', "any words"), "crashed", "any words")
        self.assert_outcome(answer('"out_of_memory"', "any"), "out of memory", "any", status=0)
        self.assert_outcome(answer("null", "Cbc failed, out of memory"), "unproved", "", status=0)

    def test_wrong_answers(self):
        self.assert_outcome(self.edited(('"item":0', '"item":8')), "wrong", "verify")
        self.assert_outcome(self.edited(('bound":3', 'bound":2')), "wrong", "called optimal")
        self.write("data/optima.csv", "file,lower,upper\ncase0.txt,2,2\n")
        self.assert_outcome(":", "wrong", "above the known 2")
        self.write("data/optima.csv", "file,lower,upper\ncase0.txt,4,5\n")
        self.assert_outcome(":", "wrong", "below the known bound 4")

    def test_a_false_proof_is_caught_by_another_configuration(self):
        lie = ('case "$*" in *mip*) echo \'{"status":"unknown","objective":null,"lower_bound":4,'
               '"note":"no"}\'; exit 3;; esac')
        arguments = self.campaign('cp = "--method cp"\nmip = "--method mip"\n')
        self.run_campaign(*arguments, *self.stand_in(lie), status=1)
        self.assertEqual({result["flags"][1]: result["outcome"]
                          for result in self.results().values()}, {"cp": "proved", "mip": "wrong"})

    def test_the_time_cap(self):
        self.assert_outcome("sleep 600", "overran", "killed", "--time-limit", 0.1)

    def test_the_memory_cap(self):
        large = (f'"{BINFLOW}" generate --items 12000 -o large.txt\n'
                 'exec "$real" solve large.txt --json --method cp --filter gecode --time-limit 50')
        self.assert_outcome(large, "out of memory", "", "--memory-limit", 150, status=0)


if __name__ == "__main__":
    unittest.main()
