"""Progress on standard error: one redrawn line on a terminal, and a sparse log elsewhere."""

import sys
import time

from harness.store import Result

LOG_SECONDS = 10


class Progress:
    def __init__(self, total: int) -> None:
        self.total = total
        self.start = self.last_shown = time.monotonic()
        self.redraws = sys.stderr.isatty()

    def show(self, done: int) -> None:
        now = time.monotonic()
        if self.redraws or now > self.last_shown + LOG_SECONDS:
            self.last_shown = now
            print(f"{done} of {self.total} jobs, {now - self.start:.0f} s", file=sys.stderr,
                  end="\x1b[K\r" if self.redraws else "\n", flush=True)

    def say(self, message: str) -> None:
        print(message, file=sys.stderr, end="\x1b[K\n" if self.redraws else "\n", flush=True)


def describe_fault(result: Result) -> str:
    flags = " ".join([*result.instance_flags, *result.flags])
    return f"{result.outcome}: {result.name} ({flags or 'no flags'}): {result.reason}"
