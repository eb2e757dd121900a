"""From a campaign and its data to jobs."""

import functools
import hashlib
import sys
from pathlib import Path

from harness.campaign import Campaign
from harness.data import InstanceFile, find_files, generated, matching
from harness.files import UserError
from harness.store import Cell, Job, Plan


def gather(campaign: Campaign, data: Path | None, binflow: Path,
           out: Path) -> dict[str, list[InstanceFile]]:
    used = {name: campaign.sets[name] for each in campaign.experiments for name in each.sets}
    needs_data = any(instances.match for instances in used.values())
    if needs_data and data is None:
        raise UserError(f"the campaign {campaign.name} needs --data; smoke runs without")
    files = find_files(data) if data and needs_data else []
    sets = {name: matching(instances, files) if instances.match
            else generated(name, instances, binflow, out.resolve() / "instances")
            for name, instances in used.items()}
    missing = ", ".join(name for name, members in sets.items() if not members)
    if not any(sets.values()):
        raise UserError(f"{data}: there is no file of the sets {missing}. Are they unpacked?")
    if missing:
        print(f"{data} has no file of these sets, which are left out: {missing}", file=sys.stderr)
    return sets


@functools.cache
def digest_of(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def make_plan(campaign: Campaign, sets: dict[str, list[InstanceFile]],
              every: int) -> tuple[Plan, list[Job]]:
    """The configurations of a file follow each other, so that they meet the same machine load."""
    cells = []
    jobs: dict[str, Job] = {}
    for number, experiment in enumerate(campaign.experiments):
        for name in (name for name in experiment.sets if sets[name]):
            row = [Cell(number, name, configuration, len(sets[name]), [])
                   for configuration in experiment.configurations]
            for instance in sets[name][::every]:
                for cell in row:
                    job = Job(str(instance.path), digest_of(instance.path), experiment.command,
                              list(campaign.sets[name].flags),
                              list(experiment.configurations[cell.configuration]),
                              min(campaign.time_limit, experiment.time_limit),
                              campaign.memory_limit,
                              list(instance.known) if instance.known else None)
                    jobs[job.name] = job
                    cell.jobs.append(job.name)
            cells += row
    plan = Plan(campaign.name, campaign.text, every, campaign.time_limit, campaign.memory_limit,
                cells)
    return plan, list(jobs.values())
