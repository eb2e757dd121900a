"""What a result was measured with."""

import functools
import hashlib
import os
import platform
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

from harness.files import BENCHMARKS


def commit() -> str:
    """Of this checkout, marked if the code has changed since."""
    def git(*arguments: str) -> str:
        return subprocess.run(["git", "-C", str(BENCHMARKS.parent), *arguments],
                              capture_output=True, text=True).stdout.strip()

    if not shutil.which("git") or not (BENCHMARKS.parent / ".git").exists():
        return "unknown"
    changed = git("status", "--porcelain", "--untracked-files=no", "--", ":!docs", ":!README.md")
    return (git("rev-parse", "HEAD") or "unknown") + ("-modified" if changed else "")


def program(binflow: Path) -> str:
    version = subprocess.run([binflow, "--version"], capture_output=True, text=True).stdout.strip()
    return f"{version}, sha256 {hashlib.sha256(binflow.read_bytes()).hexdigest()[:16]}"


@functools.cache
def hardware() -> dict[str, Any]:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    try:
        system = platform.freedesktop_os_release()["PRETTY_NAME"]
    except OSError:
        system = platform.system()
    return {"processor": model[1] if model else platform.machine(), "cores": os.cpu_count(),
            "memory_gb": round(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30),
            "system": system}
