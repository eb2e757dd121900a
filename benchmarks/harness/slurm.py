"""Runs jobs as a Slurm job array, over a folder that the nodes share.

An array is named after its folder. That is how a later run finds one that is still at work, with
no record that a kill could lose.
"""

import dataclasses
import getpass
import hashlib
import math
import re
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
FIRST_TRIES = 5  # Of squeue, before the cluster counts as out of reach.
TASK_SECONDS = 600  # Short jobs share a task, which costs seconds to start.
HARNESS_MEGABYTES = 200


@dataclass(frozen=True)
class Batch:
    program: dict[str, str]
    tasks: list[list[dict[str, Any]]]


class CommandFailed(UserError):
    """One of Slurm's commands ran and failed, as it does while the controller is busy."""


def slurm(*command: str, script: str = "") -> str:
    if not shutil.which(command[0]):
        raise UserError(f"--slurm needs Slurm's {command[0]}, which is not on the PATH")
    done = subprocess.run(command, input=script, capture_output=True, text=True)
    if done.returncode != 0:
        raise CommandFailed(done.stderr.strip() or f"{command[0]} failed")
    return done.stdout.strip()


def array_name(store: Store) -> str:
    return "binflow-" + hashlib.sha256(bytes(store.folder.resolve())).hexdigest()[:12]


def is_queued(store: Store) -> bool:
    return bool(slurm("squeue", "--noheader", "--all", "--format=%i",
                      f"--user={getpass.getuser()}", f"--name={array_name(store)}"))


def was_left_running(store: Store) -> bool:
    for attempt in range(1, FIRST_TRIES):
        try:
            return is_queued(store)
        except CommandFailed:
            time.sleep(attempt / 4)
    return is_queued(store)


def wait(store: Store, names: set[str], progress: Progress) -> None:
    """Until the array has left the queue or, while squeue fails, until every job has a result."""
    pause, failure = 0.5, ""
    while True:
        try:
            if not is_queued(store):
                return
            failure = ""
        except CommandFailed as error:
            if names <= store.finished():
                return
            if str(error) != failure:
                progress.say(f"Still waiting, though squeue failed: {error}")
            failure = str(error)
        progress.show(len(names & store.finished()))
        time.sleep(pause)
        pause = min(30, pause * 1.1)


def most_tasks() -> int:
    """In one array. 0 where the cluster has no arrays."""
    try:
        settings = slurm("scontrol", "show", "config")
    except UserError as error:
        print(f"MaxArraySize is taken to be Slurm's default: {error}", file=sys.stderr)
        return MAX_TASKS
    limits = re.findall(r"\b(?:MaxArraySize|max_array_tasks) *= *(\d+)", settings)
    return min([MAX_TASKS, *map(int, limits)])


def submit(jobs: list[Job], program: Program, store: Store, flags: list[str]) -> str:
    longest = max(job.time_limit + grace(job.time_limit) for job in jobs)
    limit = most_tasks()
    share = max(math.ceil(len(jobs) / max(1, limit)), int(TASK_SECONDS / longest))
    tasks = [[vars(job) for job in jobs[at:at + share]] for at in range(0, len(jobs), share)]
    (store.folder / "slurm").mkdir(exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix="array-", dir=store.folder.resolve() / "slurm"))
    save(folder / "batch.json", vars(Batch(dataclasses.asdict(program), tasks)))
    worker = shlex.join([sys.executable, str(BENCHMARKS / "run"), "--out",
                         str(store.folder.resolve()), "--task", str(folder / "batch.json")])
    task = '"$SLURM_ARRAY_TASK_ID"' if limit else "0"
    script = f"#!/bin/sh\nexec {worker} {task}\n"
    array = ["--output=%a.log", f"--array=0-{len(tasks) - 1}"] if limit else ["--output=0.log"]
    sbatch = ["sbatch", "--parsable", f"--job-name={array_name(store)}", f"--chdir={folder}",
              *array, f"--cpus-per-task={max(job.threads for job in jobs)}",
              f"--time={math.ceil(len(tasks[0]) * longest / 60) + 5}"]
    memory = f"--mem={jobs[0].memory_limit + HARNESS_MEGABYTES}"
    if any(flag.startswith("--mem") for flag in flags):
        return slurm(*sbatch, *flags, script=script)
    try:
        return slurm(*sbatch, memory, *flags, script=script)
    except CommandFailed as refusal:
        # Clusters that do not schedule memory list their nodes with next to none.
        if "Memory specification" not in str(refusal):
            raise
        print(f"No node offers {memory}, so no memory is reserved.", file=sys.stderr)
        return slurm(*sbatch, *flags, script=script)


def run_on_slurm(jobs: list[Job], program: Program, store: Store, flags: list[str]) -> None:
    progress = Progress(len(jobs))
    names = {job.name for job in jobs}
    if was_left_running(store):
        progress.say(f"Waiting for the array {array_name(store)}, which is still at work.")
        wait(store, names, progress)
    if pending := store.pending(jobs):
        number = submit(pending, program, store, flags).split(";")[0]
        progress.say(f"Submitted {len(pending)} jobs as the array {number}. It goes on if this "
                     f"command is ended; `scancel {number}` stops it.")
        wait(store, names, progress)


def run_task(batch_file: Path, task: int, store: Store) -> None:
    batch = Batch(**load(batch_file, Batch))
    run_locally([Job(**job) for job in batch.tasks[task]], Program(**batch.program), store, 1)
