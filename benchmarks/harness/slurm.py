"""Runs jobs as a Slurm job array, over a folder that the nodes share.

An array is named after its folder. That is how a later run finds one that is still at work, with
no record that a kill could lose.
"""

import dataclasses
import getpass
import hashlib
import math
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from harness.files import BENCHMARKS, UserError
from harness.judging import Program, grace
from harness.local import run_locally
from harness.progress import Progress
from harness.store import Job, Store, load, save

MAX_TASKS = 1000  # Slurm's default MaxArraySize allows so many.
TASK_SECONDS = 600  # Short jobs share a task, which costs seconds to start.
HARNESS_MEGABYTES = 200


@dataclass(frozen=True)
class Batch:
    program: dict[str, str]
    tasks: list[list[dict[str, Any]]]


def slurm(*command: str, script: str = "") -> str:
    if not shutil.which(command[0]):
        raise UserError(f"--slurm needs Slurm's {command[0]}, which is not on the PATH")
    done = subprocess.run(command, input=script, capture_output=True, text=True)
    if done.returncode != 0:
        raise UserError(done.stderr.strip() or f"{command[0]} failed")
    return done.stdout.strip()


def array_name(store: Store) -> str:
    return "binflow-" + hashlib.sha256(bytes(store.folder.resolve())).hexdigest()[:12]


def is_queued(store: Store) -> bool:
    return bool(slurm("squeue", "--noheader", "--all", "--format=%i",
                      f"--user={getpass.getuser()}", f"--name={array_name(store)}"))


def submit(jobs: list[Job], program: Program, store: Store, flags: list[str]) -> str:
    longest = max(job.time_limit + grace(job.time_limit) for job in jobs)
    share = max(math.ceil(len(jobs) / MAX_TASKS), int(TASK_SECONDS / longest))
    tasks = [[vars(job) for job in jobs[at:at + share]] for at in range(0, len(jobs), share)]
    (store.folder / "slurm").mkdir(exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix="array-", dir=store.folder.resolve() / "slurm"))
    save(folder / "batch.json", vars(Batch(dataclasses.asdict(program), tasks)))
    worker = shlex.join([sys.executable, str(BENCHMARKS / "run"), "--out",
                         str(store.folder.resolve()), "--task", str(folder / "batch.json")])
    script = f'#!/bin/sh\nexec {worker} "$SLURM_ARRAY_TASK_ID"\n'
    sbatch = ["sbatch", "--parsable", f"--job-name={array_name(store)}", f"--chdir={folder}",
              "--output=%a.log", f"--array=0-{len(tasks) - 1}",
              f"--time={math.ceil(len(tasks[0]) * longest / 60) + 5}"]
    memory = f"--mem={jobs[0].memory_limit + HARNESS_MEGABYTES}"
    if any(flag.startswith("--mem") for flag in flags):
        return slurm(*sbatch, *flags, script=script)
    try:
        return slurm(*sbatch, memory, *flags, script=script)
    except UserError as refusal:
        # Clusters that do not schedule memory list their nodes with next to none.
        if "Memory specification" not in str(refusal):
            raise
        print(f"No node offers {memory}, so no memory is reserved.", file=sys.stderr)
        return slurm(*sbatch, *flags, script=script)


def run_on_slurm(jobs: list[Job], program: Program, store: Store, flags: list[str]) -> None:
    progress = Progress(len(jobs))
    names = {job.name for job in jobs}

    def wait() -> None:
        pause = 0.5
        while is_queued(store):
            progress.show(len(names & store.finished()))
            time.sleep(pause)
            pause = min(30, pause * 1.1)

    if is_queued(store):
        progress.say(f"Waiting for the array {array_name(store)}, which is still at work.")
        wait()
    if pending := store.pending(jobs):
        number = submit(pending, program, store, flags).split(";")[0]
        progress.say(f"Submitted {len(pending)} jobs as the array {number}. It goes on if this "
                     f"command is ended; `scancel {number}` stops it.")
        wait()


def run_task(batch_file: Path, task: int, store: Store) -> None:
    batch = Batch(**load(batch_file, Batch))
    run_locally([Job(**job) for job in batch.tasks[task]], Program(**batch.program), store, 1)
