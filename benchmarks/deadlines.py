#!/usr/bin/env python3
"""Measures how long after its time limit, or after SIGTERM, each method ends on large orders."""

import argparse
import json
import random
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

Order = dict[str, Any]


def items(rows: int, low: int, high: int, most: int, dimensions: int = 1) -> list[Order]:
    draw = random.Random(1).randint
    return [{"size": [draw(low, high) for _ in range(dimensions)], "quantity": draw(1, most)}
            for _ in range(rows)]


def dense_conflicts(rows: int) -> list[tuple[int, int]]:
    draw = random.Random(1).random
    return [(a, b) for a in range(rows) for b in range(a) if draw() < 0.5]


def orders() -> dict[str, Order]:
    stock = [{"capacity": 600_000, "cost": 7}, {"capacity": 1_200_000, "cost": 13}]
    return {
        "many sizes": {"capacity": 10**6, "items": items(200_000, 200_000, 500_000, 200)},
        "single pieces": {"capacity": 10**5, "items": items(9000, 20_000, 50_000, 1)},
        "stock types": {"stock": stock, "items": items(5000, 1000, 30_000, 200)},
        "item limit": {"capacity": 300_000, "max_items": 19,
                       "items": items(5000, 1000, 30_000, 200)},
        "ten dimensions": {"capacity": [1000] * 10, "items": items(5000, 10, 400, 1, 10)},
        "dense conflicts": {"capacity": 1000, "items": items(2000, 10, 300, 1),
                            "conflicts": dense_conflicts(2000)},
    }


def lateness(command: list[str], limit: float, by_signal: bool) -> str:
    """From the start of the process, so it includes reading the file and printing the answer."""
    with tempfile.TemporaryFile() as output:
        began = time.monotonic()
        flags = [] if by_signal else ["--time-limit", str(limit)]
        with subprocess.Popen([*command, *flags], stdout=output, stderr=subprocess.DEVNULL) as run:
            try:
                run.wait(limit)
            except subprocess.TimeoutExpired:
                if by_signal:
                    run.terminate()
                try:
                    run.wait(10)
                except subprocess.TimeoutExpired:
                    run.kill()
                    return "ran on"
        late = time.monotonic() - began - limit
        output.seek(0)
        line = output.readline()
    return f"{late:+.2f} s {json.loads(line)['status']}" if line else "refused"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binflow", default=Path(__file__).parent.parent / "build" / "binflow")
    parser.add_argument("--time-limit", type=float, default=2)
    parser.add_argument("--method", action="append", choices=["auto", "bp", "cp", "mip"])
    args = parser.parse_args()
    print(f"{'order':16} {'method':6} {'--time-limit':20} SIGTERM")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "order.json")
        for name, order in orders().items():
            file.write_text(json.dumps(order))
            for method in args.method or ["auto", "bp", "cp", "mip"]:
                command = [str(args.binflow), "solve", str(file), "--json", "--method", method]
                by_limit, by_signal = (lateness(command, args.time_limit, s) for s in (False, True))
                print(f"{name:16} {method:6} {by_limit:20} {by_signal}", flush=True)


if __name__ == "__main__":
    main()
