"""Runs jobs on this machine."""

from concurrent.futures import ThreadPoolExecutor, as_completed

from harness.judging import Program, execute
from harness.process import Launcher
from harness.progress import Progress, describe_fault
from harness.store import FAULTS, Job, Result, Store


def run_locally(jobs: list[Job], program: Program, store: Store, parallel: int) -> None:
    launcher = Launcher()
    progress = Progress(len(jobs))

    def work(job: Job) -> Result | None:
        """Returns a fault, if there is one."""
        if store.path_of(job.name).exists():
            return None
        result = execute(job, program, launcher)
        store.save_result(result)
        return result if result.outcome in FAULTS else None

    pending = store.pending(jobs)
    pool = ThreadPoolExecutor(parallel)
    try:
        futures = as_completed([pool.submit(work, job) for job in pending])
        for done, future in enumerate(futures, len(jobs) - len(pending) + 1):
            if fault := future.result():
                progress.say(describe_fault(fault))
            progress.show(done)
    finally:
        launcher.stop()
        pool.shutdown(cancel_futures=True)
