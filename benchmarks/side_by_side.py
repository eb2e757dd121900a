#!/usr/bin/env python3
"""Runs the example models on seeded instances, with binflow's constraint and Gecode's in turn.

Model and branching are the same for both. Build the examples first, with `./dev test`.
"""

import argparse
import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Family:
    example: str
    flags: str
    seeds: int


FAMILIES = {
    "tight": Family("clinic", "--sessions 40 --spare 1", 30),
    "loose": Family("clinic", "--sessions 100 --spare 150", 30),
    "loose-enumerated": Family("clinic", "--sessions 10 --spare 100 --timetables 50000", 10),
    "curriculum": Family("curriculum", "--terms 10 --node-limit 200000", 30),
}


@dataclass
class Tally:
    finished: int = 0
    seconds: float = 0
    nodes: int = 0

    def add(self, command: list[str]) -> None:
        output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        verdict, *pairs = output.splitlines()[-1].split()
        figures = dict(pair.split("=") for pair in pairs)
        self.finished += verdict == "finished"
        self.seconds += float(figures["seconds"])
        self.nodes += int(figures["nodes"])

    def __str__(self) -> str:
        return f"{self.finished:3} finished {self.seconds:8.3f} s {self.nodes:9} nodes"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=list(FAMILIES), action="append")
    parser.add_argument("--build", type=Path, default=Path(__file__).parent.parent / "build")
    parser.add_argument("--time-limit", default="10", help="seconds per run (default: 10)")
    args = parser.parse_args()
    for name in args.only or FAMILIES:
        family = FAMILIES[name]
        ours, theirs = Tally(), Tally()
        for seed in range(1, family.seeds + 1):
            command = [str(args.build / "examples" / family.example), *family.flags.split(),
                       "--seed", str(seed), "--time-limit", args.time_limit]
            ours.add(command)
            theirs.add([*command, "--gecode"])
        print(f"{name}, {family.seeds} instances: time ratio {ours.seconds / theirs.seconds:.3f}")
        print(f"  binflow {ours}\n  Gecode  {theirs}", flush=True)


if __name__ == "__main__":
    main()
