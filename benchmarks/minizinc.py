#!/usr/bin/env python3
"""Runs examples/packing_guided.mzn on BPP files: with binflow's constraint and Gecode's, each
under the guided annotation and under a first-fit `int_search`."""

import argparse
import re
import subprocess
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
GUIDED = re.compile(r"binflow_guided\(.*?\)")
FIRST_FIT = "int_search(reverse(sort_by(bin, size)), input_order, indomain_min)"


def prove(model: Path, file: Path, flags: list[str], limit: float) -> float | None:
    """The seconds to a proof, with MiniZinc's own time."""
    _, capacity, *sizes = file.read_text().split()
    data = model.with_suffix(".dzn")
    data.write_text(f"capacity = {capacity}; size = [{', '.join(sizes)}];")
    start = time.monotonic()
    output = subprocess.run(["minizinc", *flags, "-t", str(int(1000 * limit)), model, data],
                            check=True, capture_output=True, text=True).stdout
    return time.monotonic() - start if "==========" in output else None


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
                flags = ["--solver", str(args.build / "binflow.msc"), "--filter", name]
                proofs = [prove(model, file, flags, args.time_limit) for file in args.files]
                seconds = [proof or args.time_limit for proof in proofs]
                print(f"{search:9} {name:7} proved {len(proofs) - proofs.count(None)} of "
                      f"{len(proofs)}, mean {sum(seconds) / len(seconds):.2f} s, "
                      f"longest {max(seconds):.2f} s", flush=True)


if __name__ == "__main__":
    main()
