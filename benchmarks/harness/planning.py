"""From a campaign and its data to jobs."""

import functools
import hashlib
import sys
from pathlib import Path

from harness.campaign import Campaign
from harness.data import InstanceFile, find_files, generated, matching
from harness.files import UserError
from harness.judging import solver_of
from harness.model_data import model_sets
from harness.store import Cell, Job, Plan

# By the campaign's sets, those that the data makes of each: itself, none, or one for each model.
Sets = dict[str, dict[str, list[InstanceFile]]]


def gather(campaign: Campaign, data: Path | None, binflow: Path, out: Path) -> Sets:
    used = {name: campaign.sets[name] for each in campaign.experiments for name in each.sets}
    if data is None and not all(instances.generate for instances in used.values()):
        raise UserError(f"the campaign {campaign.name} needs --data; smoke runs without")
    files = find_files(data) if data and any(each.match for each in used.values()) else []
    sets: Sets = {}
    for name, instances in used.items():
        if data is None or instances.generate:
            sets[name] = {name: generated(name, instances, binflow, out.resolve() / "instances")}
        elif instances.has_models:
            sets[name] = model_sets(name, instances, data, solver_of(binflow))
        else:
            members = matching(instances, data, files)
            sets[name] = {name: members} if members else {}
    missing = ", ".join(name for name, parts in sets.items() if not parts)
    if not any(sets.values()):
        raise UserError(f"{data}: there is no file of the sets {missing}. Are they unpacked?")
    if missing:
        print(f"{data} has no file of these sets, which are left out: {missing}", file=sys.stderr)
    return sets


@functools.cache
def digest_of(*paths: Path) -> str:
    return hashlib.sha256(b"\0".join(path.read_bytes() for path in paths)).hexdigest()


def make_plan(campaign: Campaign, sets: Sets, every: int) -> tuple[Plan, list[Job]]:
    """The configurations of a file follow each other, so that they meet the same machine load."""
    cells = []
    jobs: dict[str, Job] = {}
    for number, experiment in enumerate(campaign.experiments):
        for recipe, name, members in ((campaign.sets[named], *part) for named in experiment.sets
                                      for part in sets[named].items()):
            row = [Cell(number, name, configuration, len(members), [])
                   for configuration in experiment.configurations]
            for instance in members[::1 if recipe.is_whole else every]:
                model = [instance.model] if instance.model else []
                for cell in row:
                    job = Job(str(instance.path), digest_of(instance.path, *model),
                              experiment.command, [*recipe.flags, *map(str, model)],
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
