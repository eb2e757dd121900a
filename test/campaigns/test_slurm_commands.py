"""--slurm, against stand-ins for Slurm's commands."""

import os
import re
import unittest
from unittest import mock

from workbench import Workbench

# It keeps the flags and the script. A test's squeue calls `work` to run the tasks.
SBATCH = 'printf "%s\\n" "$@" > flags; cat > script; echo 7'
WORK = """\
last=$(sed -n 's/^--array=0-//p' flags)
[ -n "$last" ] || exec sh script
for task in $(seq 0 "$last"); do SLURM_ARRAY_TASK_ID=$task sh script; done
"""
BUSY = 'echo "Socket timed out" >&2; exit 1'


class Commands(Workbench):
    def setUp(self):
        super().setUp()
        path = f"{self.scratch / 'bin'}:{os.environ['PATH']}"
        self.enterContext(mock.patch.dict(os.environ, PATH=path))
        self.command("sbatch", SBATCH)
        self.command("work", WORK)
        self.command("squeue", "[ ! -e script ] || work")
        self.command("scontrol", "echo 'MaxArraySize            = 1001'")

    def command(self, name, code):
        self.write(f"bin/{name}", f'#!/bin/sh\ncd "{self.scratch}"\n{code}\n').chmod(0o755)

    def squeue_by_call(self, *replies):
        cases = "".join(f"{call}) {reply};;\n" for call, reply in enumerate(replies, 1))
        self.command("squeue", f"echo >> calls\ncase $(wc -l < calls) in\n{cases}esac")

    def submitted(self, flag):
        return re.findall(f"^--{flag}=(.*)", (self.scratch / "flags").read_text(), re.MULTILINE)

    def test_a_failed_squeue_does_not_end_the_wait(self):
        self.squeue_by_call(BUSY, ":", BUSY, BUSY, "echo 7_0", "work")
        output = self.run_campaign(*self.campaign(), "--slurm")
        self.assertIn("1 of 1 jobs done", output)
        self.assertEqual(output.count("squeue failed: Socket timed out"), 1)

    def test_the_results_end_the_wait_if_squeue_never_recovers(self):
        self.command("squeue", f"[ -e script ] || exit 0\nwork\n{BUSY}")
        self.assertIn("1 of 1 jobs done", self.run_campaign(*self.campaign(), "--slurm"))

    def test_nothing_is_submitted_while_the_queue_is_unknown(self):
        self.command("squeue", BUSY)
        self.assertIn("timed out", self.run_campaign(*self.campaign(), "--slurm", status=2))
        self.assertFalse((self.scratch / "flags").exists())

    def test_a_task_asks_for_a_cpu_per_thread(self):
        for number, (flags, cpus) in enumerate([("--seed 5", "1"), ("--threads 3", "3"),
                                                ("--threads=4 --seed 9", "4")]):
            self.out = self.scratch / f"out{number}"
            (self.scratch / "script").unlink(missing_ok=True)
            self.run_campaign(*self.campaign(f'a = "--method bp"\nb = "{flags}"\n'), "--slurm")
            self.assertEqual(self.submitted("cpus-per-task"), [cpus])

    def test_an_array_stays_within_the_limit_of_the_cluster(self):
        for number, (scontrol, array) in enumerate([
            ("echo 'MaxArraySize            = 3'", ["0-2"]),
            ("echo 'MaxArraySize = 9'; echo 'SchedulerParameters = a,max_array_tasks=2'", ["0-1"]),
            ("echo 'MaxArraySize = 0'", []),
            (BUSY, ["0-4"]),
        ]):
            self.out = self.scratch / f"out{number}"
            (self.scratch / "script").unlink(missing_ok=True)
            self.command("scontrol", scontrol)
            output = self.run_campaign(*self.campaign(files=5), "--slurm", "--time-limit", 600)
            self.assertIn("5 of 5 jobs done", output)
            self.assertEqual(self.submitted("array"), array)


if __name__ == "__main__":
    unittest.main()
