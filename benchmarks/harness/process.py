"""Runs a command in a process of its own, under caps on time and memory."""

import contextlib
import os
import signal
import subprocess
import threading
import time
from dataclasses import dataclass

# Where COIN-OR's LAPACK is OpenBLAS, it would reserve address space for a thread on every core.
ENVIRONMENT = os.environ | {"OPENBLAS_NUM_THREADS": "1"}


class Interrupted(Exception):
    """The run is being ended, and what the process left is no result."""


@dataclass(frozen=True)
class Exit:
    status: int | None  # Negative for a signal, and None if it was killed for its time.
    seconds: float
    output: str
    errors: str


class Launcher:
    """Its members may be called from any thread."""

    def __init__(self) -> None:
        self.stopping = threading.Event()
        self.lock = threading.Lock()
        self.groups: set[int] = set()

    def run(self, command: list[str], seconds: float, megabytes: int, text: str = "") -> Exit:
        # The process dies with this one, and in its own session it does not hear Ctrl-C, which
        # would make it print its best so far.
        caps = ["setpriv", "--pdeathsig", "KILL", "prlimit", f"--as={megabytes << 20}", "--core=0"]
        with self.lock:
            self.pause(0)
            start = time.monotonic()
            process = subprocess.Popen([*caps, "--", *command], stdin=subprocess.PIPE,
                                       stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                       encoding="utf-8", errors="replace", start_new_session=True,
                                       env=ENVIRONMENT)
            self.groups.add(process.pid)
        late = threading.Event()

        def end_late() -> None:
            late.set()
            self.kill(process.pid)

        # A timeout in `communicate` would wait for the exit by polling, which blurs short times.
        timer = threading.Timer(seconds, end_late)
        timer.start()
        output, errors = process.communicate(text)
        elapsed = time.monotonic() - start
        timer.cancel()
        with self.lock:
            self.groups.remove(process.pid)
        self.pause(0)
        return Exit(None if late.is_set() else process.returncode, elapsed, output, errors.strip())

    def pause(self, seconds: float) -> None:
        if self.stopping.wait(seconds):
            raise Interrupted

    def kill(self, group: int) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(group, signal.SIGKILL)

    def stop(self) -> None:
        with self.lock:
            self.stopping.set()
            for group in self.groups:
                self.kill(group)
