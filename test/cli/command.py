"""Runs the programs of the build folder that BINFLOW_BUILD names."""

import json
import os
import subprocess
from pathlib import Path

BUILD = Path(os.environ["BINFLOW_BUILD"])
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def run(program, *arguments, text=""):
    command = [str(word) for word in (BUILD / program, *arguments)]
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=300)


def order(capacity, *rows):
    """A CSP file. A row is a size, or a size and a demand."""
    pairs = [row if isinstance(row, tuple) else (row, 1) for row in rows]
    return f"{len(pairs)}\n{capacity}\n" + "".join(f"{s} {d}\n" for s, d in pairs)


def solve(text, *flags):
    return json.loads(run("binflow", "solve", "-", "--json", *flags, text=text).stdout)
