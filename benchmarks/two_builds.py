#!/usr/bin/env python3
"""Runs two builds of the command on the same files, in turns, and says where the second is worse.

    benchmarks/two_builds.py OLD/binflow build/binflow FOLDER... -- --time-limit 10

A folder counts as worse if fewer of its files are proved, if their mean time is up by more than a
tenth plus 5 ms, or if the largest of them takes a quarter more memory. Times are CPU times.
"""

import argparse
import json
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Total:
    proved: int = 0
    seconds: float = 0
    megabytes: float = 0

    def add_run(self, command: list[str]) -> None:
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
            output = child.stdout.read() if child.stdout else b""
            usage = os.wait4(child.pid, 0)[2]
        self.proved += bool(output) and json.loads(output)["status"] == "optimal"
        self.seconds += usage.ru_utime + usage.ru_stime
        self.megabytes = max(self.megabytes, usage.ru_maxrss / 1024)


def main() -> int:
    words = sys.argv[1:]
    end = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("builds", nargs=2, help="the older command, and the newer")
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take only every so many files")
    arguments = parser.parse_args(words[:end])
    any_worse = False
    for folder in arguments.folders:
        files = sorted(file for file in folder.iterdir() if file.suffix != ".csv")
        files = files[::arguments.every]
        old, new = Total(), Total()
        for file in files:
            for build, total in zip(arguments.builds, (old, new)):
                total.add_run([build, "solve", str(file), "--json", *words[end + 1:]])
        before, after = old.seconds / len(files), new.seconds / len(files)
        is_worse = (new.proved < old.proved or after > 1.1 * before + 0.005
                    or new.megabytes > 1.25 * old.megabytes)
        any_worse = any_worse or is_worse
        print(f"{folder.name}: proved {old.proved} -> {new.proved} of {len(files)}, "
              f"{before:.4f} -> {after:.4f} s, {old.megabytes:.0f} -> {new.megabytes:.0f} MB"
              + (", WORSE" if is_worse else ""), flush=True)
    return int(any_worse)


if __name__ == "__main__":
    sys.exit(main())
