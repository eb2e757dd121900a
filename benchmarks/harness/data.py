"""Finds a set's instances. Files are known by their names, so any layout of folders will do."""

import csv
import functools
import hashlib
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from harness.campaign import InstanceSet
from harness.files import UserError, read_text, write_whole

EXTENSIONS = ("", ".txt", ".bpp", ".csp", ".vbp", ".col", ".csv", ".tsv", ".json", ".dat")


@dataclass(frozen=True)
class InstanceFile:
    path: Path
    known: tuple[float, float] | None  # Bounds on the optimum.
    model: Path | None = None  # If the file is MiniZinc data.


def natural_order(path: Path) -> list[tuple[str, int]]:
    return [(text.lower(), int(digits or 0))
            for text, digits in re.findall(r"(\D*)(\d*)", path.stem)]


@functools.cache
def known_optima(folder: Path) -> dict[str, tuple[float, float]]:
    """From the folder's optima.csv, if it has one, with the columns file, lower and upper."""
    path = folder / "optima.csv"
    if not path.is_file():
        return {}
    text = read_text(path)
    rows = csv.reader(text.split("\n"), delimiter=max(",;\t", key=text.count),
                      skipinitialspace=True)
    names = ("file", "lower", "upper")
    columns: list[int] = []
    optima = {}
    for cells in ([cell.strip() for cell in row] for row in rows):
        header = [cell.lower() for cell in cells]
        if not columns and all(name in header for name in names):
            columns = [header.index(name) for name in names]
        elif columns and any(cells):
            file, lower, upper = (cells[c] if c < len(cells) else "" for c in columns)
            if not all(re.fullmatch(r"-?\d+(\.\d+)?", text, re.ASCII) for text in (lower, upper)):
                raise UserError(f"{path}:{rows.line_num}: lower and upper must be plain numbers")
            if any(re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", bound) for bound in (lower, upper)):
                raise UserError(f"{path}:{rows.line_num}: a point before three digits could mark "
                                "thousands; leave it out, or add a decimal place")
            if float(lower) > float(upper):
                raise UserError(f"{path}:{rows.line_num}: lower is above upper")
            optima[file] = (float(lower), float(upper))
    if not columns:
        raise UserError(f"{path}:1: there is no header with file, lower and upper")
    return optima


def walk(data: Path) -> list[Path]:
    """All files below a folder that are not hidden."""
    if not data.is_dir():
        raise UserError(f"{data}: no such folder")
    found: list[Path] = []
    seen = set()
    for folder, inner, names in os.walk(data.resolve(), followlinks=True):
        if os.path.realpath(folder) in seen:
            inner.clear()
            continue
        seen.add(os.path.realpath(folder))
        inner[:] = sorted(name for name in inner if not name.startswith((".", "__MACOSX")))
        found += [Path(folder, name) for name in names if name[0] != "."]
    return found


def find_files(data: Path) -> list[Path]:
    """Relative to `data`, and those to prefer first. BPPLIB has most instances twice."""
    def rank(path: Path) -> tuple[bool, bool, Path]:
        place = str(path.parent).lower()
        return "solution" in place or "result" in place, "csp" in place, path

    return sorted((path.relative_to(data.resolve()) for path in walk(data)
                   if path.name != "optima.csv" and path.suffix.lower() in EXTENSIONS), key=rank)


def matching(instances: InstanceSet, data: Path, files: list[Path]) -> list[InstanceFile]:
    """One file for each name."""
    root = data.resolve()
    by_name: dict[str, Path] = {}
    for path in files:
        if (instances.match and instances.match.fullmatch(path.stem)
                and any(map(instances.takes_folder, (root.name, *path.parent.parts)))):
            by_name.setdefault(path.stem.lower(), root / path)
    paths = sorted(by_name.values(), key=natural_order)
    # Published optima are those of the plain problem.
    plain = not instances.flags
    return [InstanceFile(path, known_optima(path.parent).get(path.name) if plain else None)
            for path in paths[:instances.first or None]]


def generated(name: str, instances: InstanceSet, binflow: Path, folder: Path) -> list[InstanceFile]:
    files = []
    for seed in range(1, instances.first + 1):
        done = subprocess.run([str(binflow), "generate", *instances.generate, "--seed", str(seed)],
                              capture_output=True, text=True)
        if done.returncode != 0:
            raise UserError(f"the set {name} cannot be generated: {done.stderr.strip()}")
        # Jobs may be reading the files of an earlier recipe, so each content has its own place.
        place = folder / hashlib.sha256(done.stdout.encode()).hexdigest()[:12]
        place.mkdir(parents=True, exist_ok=True)
        path = place / (re.sub(r"\W+", "_", name) + f"_{seed}.txt")
        write_whole(path, done.stdout)
        files.append(InstanceFile(path, (instances.optimum,) * 2 if instances.optimum else None))
    return files
