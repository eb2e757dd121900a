"""Runs a job and decides its outcome. No answer is taken at its word."""

import dataclasses
import datetime
import json
import signal
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from harness import provenance
from harness.measures import CBC, best_objectives, number_at, value_at
from harness.process import Exit, Launcher
from harness.store import FAULTS, PROOF, Job, Result

VERIFY_SECONDS = 600
VERIFY_MEGABYTES = 4096
TOLERANCE = 1e-6  # For `binflow bounds`, whose values are Clp's.


@dataclass(frozen=True)
class Program:
    path: str
    commit: str
    version: str


def grace(time_limit: float) -> float:
    """How long a job may take past its limit to print its answer."""
    return 5 + time_limit / 20


def claimed_bound(answer: dict[str, Any] | None) -> float:
    if answer and answer.get("status") == "infeasible":
        return float("inf")
    return number_at(answer, "lower_bound") or (number_at(answer, "value") or 0) * (1 - TOLERANCE)


def read_answer(job: Job, output: str) -> dict[str, Any] | None:
    try:
        answer = json.loads(output)
        if job.command == "bounds":
            (answer,) = answer.values()
        for key in ("value",) if job.command == "bounds" else ("objective", "lower_bound"):
            float(answer[key] or 0)
        return dict(answer)
    except (ValueError, LookupError, TypeError, AttributeError):
        return None


def contradiction(job: Job, answer: dict[str, Any]) -> str:
    objective, bound = number_at(answer, "objective"), claimed_bound(answer)
    if answer.get("status") == "optimal" and objective != bound:
        return "it is called optimal, but objective and bound differ"
    if job.known and bound > job.known[1]:
        return f"its bound {bound:g} is above the known {job.known[1]:g}"
    if job.known and objective is not None and objective < job.known[0]:
        return f"its objective {objective:g} is below the known bound {job.known[0]:g}"
    return ""


def outcome_without_answer(job: Job, end: Exit) -> tuple[str, str]:
    if end.status is None:
        # `binflow bounds` has no time limit of its own.
        return ("unproved", "") if job.command == "bounds" else ("overran", "it had to be killed")
    if end.status == 3 and "out of memory" in end.errors or "std::bad_alloc" in end.errors:
        return "out of memory", ""
    if end.status == 2:
        return "refused", end.errors
    how = signal.strsignal(-end.status) if end.status < 0 else f"exit status {end.status}"
    return "crashed", f"{how}, and no answer for one instance. {end.errors[-2000:]}".strip()


def outcome_of(job: Job, end: Exit, answer: dict[str, Any], program: Program,
               launcher: Launcher, proof: list[str]) -> tuple[str, str]:
    if cause := contradiction(job, answer):
        return "wrong", cause
    if proof or answer.get("status") in ("optimal", "feasible"):
        strictly = ["--strict", PROOF, *proof] if proof else []
        check = launcher.run([program.path, "verify", job.file, "-", *job.instance_flags,
                              *strictly],
                             VERIFY_SECONDS, max(job.memory_limit, VERIFY_MEGABYTES), end.output)
        # Status 3 says that the packing is valid, and that the bound rests on a search.
        is_valid = check.status in (0, 3) and "packing is valid" in check.output
        if not (check.status == 0 if proof else is_valid):
            return ("wrong" if check.status in (1, 2) else "crashed"), f"verify: {check.errors}"
    # binflow survives these, and answers with what it has.
    fault, note = value_at(answer, *CBC, "fault"), answer.get("note", "")
    if fault == "crashed":
        return "crashed", note
    if answer.get("status") in ("optimal", "infeasible") or answer.get("value") is not None:
        return "proved", ""
    if end.seconds < job.time_limit and not (note or fault):
        return "crashed", "it gave up before its time limit, with no reason"
    return "out of memory" if fault == "out_of_memory" else "unproved", note


def execute(job: Job, program: Program, launcher: Launcher) -> Result:
    if job.flags[-1:] != [PROOF]:
        return execute_with(job, program, launcher, [])
    with tempfile.TemporaryDirectory() as folder:
        return execute_with(job, program, launcher, [f"{folder}/proof"])


def execute_with(job: Job, program: Program, launcher: Launcher, proof: list[str]) -> Result:
    """`proof` is empty, or has the file for it."""
    command = [program.path, job.command, job.file, "--json", *job.instance_flags, *job.flags,
               *proof]
    allowed = job.time_limit
    if job.command == "solve":
        command += ["--time-limit", repr(job.time_limit)]
        allowed += grace(job.time_limit)
    end = launcher.run(command, allowed, job.memory_limit)
    answer = read_answer(job, end.output) if end.status in (0, 1, 3) else None
    outcome, reason = (outcome_without_answer(job, end) if answer is None
                       else outcome_of(job, end, answer, program, launcher, proof))
    if outcome == "crashed":
        # A shutdown or a batch system signals every process. Ours may come a moment later.
        launcher.pause(1)
    return Result(**vars(job), outcome=outcome, reason=reason, seconds=round(end.seconds, 6),
                  answer=answer, commit=program.commit, program=program.version,
                  hardware=provenance.hardware(),
                  ended=datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"))


def contradicted(results: Iterable[Result]) -> list[Result]:
    """Those whose bound is above another job's verified packing, now marked as wrong."""
    sound = [result for result in results if result.outcome not in FAULTS]
    best = best_objectives(sound)
    return [dataclasses.replace(result, outcome="wrong", reason="its bound is above a verified "
                                f"packing of {best[result.problem]:g} from another job")
            for result in sound
            if result.problem in best and claimed_bound(result.answer) > best[result.problem]]
