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


def program(binflow: Path, for_models: bool) -> str:
    def version(path: Path | str) -> str:
        return subprocess.run([path, "--version"], capture_output=True, text=True).stdout.strip()

    def digest(path: Path) -> str:
        return f"sha256 {hashlib.sha256(path.read_bytes()).hexdigest()[:16]}"

    parts = [version(binflow), digest(binflow)]
    if for_models:
        minizinc = re.search(r"version (\S+)", version("minizinc"))
        parts += [f"fzn-binflow {digest(binflow.with_name('fzn-binflow'))}",
                  f"MiniZinc {minizinc[1].rstrip(',') if minizinc else 'of unknown version'}"]
    return ", ".join(parts)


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
