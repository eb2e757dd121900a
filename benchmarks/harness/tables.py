"""Tables, in Markdown for reading and in CSV at full precision."""

import csv
import io
import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from harness.campaign import AXES, Table
from harness.findings import Findings
from harness.measures import STATISTICS, more_is_better

POOLED = "all"


@dataclass(frozen=True)
class Figure:
    value: float | None
    basis: int  # The jobs that gave a value.
    jobs: int
    published: float | None
    cut_off: int  # The jobs that ended without a proof.


Figures = dict[tuple[str, ...], Figure]  # By set, configuration and measure.


def labels_of(table: Table, findings: Findings) -> dict[str, list[str]]:
    """Sets are pooled if they are neither the rows nor the columns, and also for a last line."""
    sets = findings.present(table.sets)
    if len(sets) > 1:
        sets = [*sets, POOLED] if "sets" in (table.rows, table.columns) else [POOLED]
    return dict(zip(AXES, (sets, table.configurations, table.measures)))


def compute(table: Table, findings: Findings) -> Figures:
    figures: Figures = {}
    for name, configuration, wanted in itertools.product(*labels_of(table, findings).values()):
        sets = table.sets if name == POOLED else [name]
        statistic, _, metric = wanted.partition(" ")
        values = findings.values(metric, sets, configuration)
        comparable = name != POOLED or findings.present(table.sets) == findings.experiment.sets
        published = findings.experiment.published.get((name, configuration, wanted))
        results = findings.of(sets, configuration)
        figures[name, configuration, wanted] = Figure(
            STATISTICS[statistic](values) if values else None, len(values), len(results),
            published if comparable else None, sum(not result.is_done for result in results))
    return figures


def rounded(value: float, wanted: str) -> str:
    if wanted.endswith(" bound") and "gap" not in wanted:
        return f"{value:.2f}"
    if abs(value) >= 100:
        return f"{value:,.0f}"
    if 0 < abs(value) < 0.001:
        return "<0.001"
    return f"{value:.3g}" if abs(value) >= 1 else f"{value:.2g}"


def cell_text(figure: Figure, wanted: str) -> str:
    text = "–" if figure.value is None else rounded(figure.value, wanted)
    if wanted.startswith(("total proved", "total best")) and figure.value is not None:
        text += f"/{figure.jobs}"
    is_effort = wanted.endswith(("backtracks", "nodes", "LP solves")) and "deviation" not in wanted
    if is_effort and figure.cut_off and figure.value is not None:
        text = "≥" + text
    if 0 < figure.basis < figure.jobs:
        text += f" [{figure.basis}]"
    return text if figure.published is None else f"{text} (*{rounded(figure.published, wanted)}*)"


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]], labels: int) -> str:
    """The first `labels` columns are text, and the others numbers."""
    rule = ["---"] * labels + ["--:"] * (len(header) - labels)
    return "\n".join("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |"
                     for row in (header, rule, *rows))


def as_ranking(table: Table, instance_set: str, figures: Figures) -> str:
    """Each figure has its place in its column. The rows are in the order of those places."""
    def shortfall(configuration: str, wanted: str) -> float:
        value = figures[instance_set, configuration, wanted].value
        return math.inf if value is None else -value if more_is_better(wanted) else value

    places = {name: [1 + sum(shortfall(other, wanted) < shortfall(name, wanted)
                             for other in table.configurations) for wanted in table.measures]
              for name in table.configurations}
    rows = [[name, *(text for wanted, place in zip(table.measures, places[name])
                     for text in (cell_text(figures[instance_set, name, wanted], wanted),
                                  str(place)))]
            for name in sorted(places, key=places.__getitem__)]
    header = ["", *(text for wanted in table.measures for text in (wanted, "place"))]
    return markdown_table(header, rows, 1)


def as_markdown(table: Table, findings: Findings, figures: Figures) -> str:
    labels = labels_of(table, findings)
    if table.is_ranked:
        return as_ranking(table, labels["sets"][0], figures)
    (inner,) = set(AXES) - {table.rows, table.columns}
    shown = [table.rows, inner] if len(labels[inner]) > 1 else [table.rows]
    rows = []
    for row, (line, detail) in itertools.product(labels[table.rows], enumerate(labels[inner])):
        cells = ["" if line else row, detail][:len(shown)]
        for column in labels[table.columns]:
            key = {table.rows: row, inner: detail, table.columns: column}
            cells.append(cell_text(figures[tuple(key[axis] for axis in AXES)], key["measures"]))
        rows.append(cells)
    corner = [labels[inner][0] if inner == "measures" else ""] if len(shown) == 1 else ["", ""]
    return markdown_table([*corner, *labels[table.columns]], rows, len(shown))


def as_csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def inert(cell: object) -> object:
        """A spreadsheet would take some text for a formula."""
        return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@")) else cell

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(inert, row) for row in (header, *rows))
    return text.getvalue()
