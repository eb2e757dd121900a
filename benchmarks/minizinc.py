#!/usr/bin/env python3
"""Runs examples/packing_guided.mzn on BPP files: with binflow's constraint and Gecode's, each
under the guided annotation and under a first-fit `int_search`. The runs are jobs of a campaign of
models, and are checked as those are. For models of your own, see `benchmarks/run models`."""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from harness.judging import Program
from harness.local import execute
from harness.measures import values_of
from harness.process import Launcher
from harness.progress import describe_fault
from harness.store import FAULTS, MINIZINC, Job, Result

ROOT = Path(__file__).resolve().parent.parent
GUIDED = re.compile(r"binflow_guided\(.*?\)")
FIRST_FIT = "int_search(reverse(sort_by(bin, size)), input_order, indomain_min)"
MEGABYTES = 16384


def run(model: Path, file: Path, name: str, limit: float, build: Path) -> Result:
    _, capacity, *sizes = file.read_text().split()
    data = model.with_name(f"{file.stem}.dzn")
    data.write_text(f"capacity = {capacity}; size = [{', '.join(sizes)}];")
    job = Job(str(data), "", MINIZINC, [str(model)], ["--filter", name], limit, MEGABYTES, None)
    result = execute(job, Program(str(build / "binflow"), "", ""), Launcher())
    if result.outcome in FAULTS:
        sys.exit(describe_fault(result))
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds (default: 60)")
    parser.add_argument("--search", choices=["guided", "first-fit"], action="append")
    parser.add_argument("--filter", choices=["shaw+lp", "gecode"], action="append")
    args = parser.parse_args()
    guided = (ROOT / "examples/packing_guided.mzn").read_text()
    models = {"guided": guided, "first-fit": GUIDED.sub(FIRST_FIT, guided)}
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "packing.mzn"
        for search in args.search or models:
            model.write_text(models[search])
            for name in args.filter or ("shaw+lp", "gecode"):
                results = [run(model, file, name, args.time_limit, args.build)
                           for file in args.files]
                seconds = values_of("seconds", results)
                print(f"{search:9} {name:7} proved {sum(each.is_done for each in results)} of "
                      f"{len(results)}, mean {sum(seconds) / len(seconds):.2f} s, "
                      f"longest {max(seconds):.2f} s", flush=True)


if __name__ == "__main__":
    main()
