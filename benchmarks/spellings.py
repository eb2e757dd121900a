#!/usr/bin/env python3
"""Runs each model in benchmarks/spellings on its family's data files, and checks its claims.

    benchmarks/spellings.py FOLDER --only matrix --only sums/channelled --every 2 -- -f

FOLDER has a folder for each family, with data files and an optima.csv (file,lower,upper).
Flags after `--` go to minizinc. The seconds include flattening.
Exit status: 0 all proved optimal, 1 some unproved, 2 a wrong claim or a crash."""

import argparse
import csv
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SPELLINGS = ROOT / "benchmarks/spellings"
OBJECTIVE = re.compile(r"^_objective = (-?\d+);$", re.M)
GRACE_SECONDS = 30


@dataclass
class Instance:
    data: Path
    lower: int
    upper: int


@dataclass
class Outcome:
    instance: Instance
    seconds: float
    proved: bool = False
    fault: str = ""


def name_of(model: Path) -> str:
    return f"{model.parent.name}/{model.stem}"


def instances(family: Path) -> list[Instance]:
    with open(family / "optima.csv", newline="") as table:
        return [Instance(family / row["file"], int(row["lower"]), int(row["upper"]))
                for row in csv.DictReader(table)]


def run(command: list[str], model: Path, instance: Instance, limit: float) -> Outcome:
    start = time.monotonic()
    try:
        done = subprocess.run([*command, str(model), str(instance.data)], capture_output=True,
                              text=True, timeout=limit + GRACE_SECONDS)
    except subprocess.TimeoutExpired:
        return Outcome(instance, time.monotonic() - start, fault="ran far past the time limit")
    outcome = Outcome(instance, time.monotonic() - start)
    values = OBJECTIVE.findall(done.stdout)
    complete = "==========" in done.stdout
    if "=====UNSATISFIABLE=====" in done.stdout:
        outcome.fault = "claims that there is no solution"
    elif done.returncode != 0 or "=====ERROR=====" in done.stdout:
        outcome.fault = " ".join(done.stderr.split())[-200:] or "crashed"
    elif values:
        value = -int(values[-1]) if model.stem.endswith("_negated") else int(values[-1])
        if value < instance.lower or (complete and value > instance.upper):
            outcome.fault = (f"claims {value}, but the optimum is in "
                             f"{instance.lower}..{instance.upper}")
        else:
            outcome.proved = complete
    return outcome


def summary(name: str, outcomes: list[Outcome]) -> str:
    seconds = [outcome.seconds for outcome in outcomes]
    return (f"{name:34} proved {sum(o.proved for o in outcomes):2} of {len(outcomes):2}, "
            f"mean {sum(seconds) / len(seconds):5.2f} s, largest {max(seconds):5.2f} s, "
            f"faults {sum(bool(o.fault) for o in outcomes)}")


def main() -> int:
    words = sys.argv[1:]
    cut = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--time-limit", type=float, default=10, help="seconds (default: 10)")
    parser.add_argument("--every", type=int, default=1, metavar="K", help="take every K-th file")
    parser.add_argument("--only", action="append", metavar="TEXT",
                        help="take the spellings with TEXT in FAMILY/NAME; may be repeated")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time (default: 1)")
    args = parser.parse_args(words[:cut])
    if min(args.time_limit, args.every, args.jobs) <= 0:
        parser.error("--time-limit, --every and --jobs must be positive")
    solver = args.build / "binflow.msc"
    if not solver.is_file():
        parser.error(f"{solver} does not exist")
    work = {model: instances(args.folder / model.parent.name)[::args.every]
            for model in sorted(SPELLINGS.glob("*/*.mzn"))
            if any(text in name_of(model) for text in args.only or [""])
            and (args.folder / model.parent.name / "optima.csv").is_file()}
    if not any(work.values()):
        parser.error(f"{args.folder} has no data for the spellings chosen")

    command = ["minizinc", "--solver", str(solver), "-i", "-t", str(round(1000 * args.time_limit)),
               "--output-mode", "dzn", "--output-objective", *words[cut + 1:]]
    everything: list[Outcome] = []
    with ThreadPoolExecutor(args.jobs) as pool:
        pending = {model: [pool.submit(run, command, model, one, args.time_limit) for one in files]
                   for model, files in work.items() if files}
        for model, futures in pending.items():
            outcomes = [future.result() for future in futures]
            print(summary(name_of(model), outcomes), flush=True)
            for outcome in outcomes:
                if outcome.fault:
                    print(f"  {outcome.instance.data.name}: {outcome.fault}", flush=True)
            everything += outcomes
    print(summary("all", everything))
    return 2 if any(o.fault for o in everything) else int(not all(o.proved for o in everything))


if __name__ == "__main__":
    sys.exit(main())
