"""Scatter, cactus and box plots."""

import itertools
from pathlib import Path

from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from harness.campaign import Plot
from harness.findings import Findings
from harness.measures import METRICS, values_of

COLOURS = [*colormaps["tab10"].colors, *colormaps["Dark2"].colors]
MARKERS = "os^vD<>phPX"


def label_of(metric: str) -> str:
    return f"{metric} (%)" if "gap" in metric else metric


def draw_scatter(axes: Axes, metric: str, plot: Plot, findings: Findings) -> None:
    """A point per file. It is hollow if either run was cut off."""
    first, second = plot.configurations
    everything: list[float] = []
    sets = findings.present(findings.experiment.sets)
    for name, colour, marker in zip(sets, itertools.cycle(COLOURS), itertools.cycle(MARKERS)):
        axes.scatter([], [], color=colour, marker=marker, label=name)
        points = [(x, y, a.is_done and b.is_done) for a, b in findings.pairs(name, first, second)
                  if (x := METRICS[metric](a)) is not None
                  and (y := METRICS[metric](b)) is not None]
        if points:
            xs, ys, done = zip(*points)
            axes.scatter(xs, ys, s=22, marker=marker, edgecolors=[colour],
                         facecolors=[(*colour, 0.7 * filled) for filled in done])
            everything += xs + ys
    if not everything:
        return
    ends = (min(everything) / 1.5, max(everything) * 1.5 or 1)
    if min(everything) > 0:
        axes.set(xscale="log", yscale="log")
    else:
        # Counts have zeros, which a logarithmic axis would drop.
        axes.set(xscale="symlog", yscale="symlog")
        ends = (-0.5, ends[1])
    axes.plot(ends, ends, color="grey", linewidth=0.8, zorder=0)
    axes.set(xlim=ends, ylim=ends, xlabel=first, ylabel=second, title=label_of(metric))
    axes.set_box_aspect(1)


def draw_cactus(axes: Axes, metric: str, plot: Plot, findings: Findings) -> None:
    """How many files each configuration proves within a budget."""
    styles = zip(itertools.cycle(COLOURS), itertools.cycle(["-", "--", "-.", ":"]))
    runs = [findings.of(findings.experiment.sets, name) for name in plot.configurations]
    everything = values_of(metric, itertools.chain(*runs))
    for name, results, (colour, line) in zip(plot.configurations, runs, styles):
        values = sorted(values_of(metric, (result for result in results if result.is_done)))
        end = [max(everything)] if values else []
        axes.step(values + end, [*range(1, len(values) + 1), *[len(values)] * len(end)],
                  where="post", color=colour, linestyle=line, label=f"{name} ({len(values)})")
    files = max(map(len, runs))
    axes.set(xscale="log" if min(everything, default=0) > 0 else "symlog", xlabel=label_of(metric),
             ylabel=f"files proved, of {files}", ylim=(0, 1.03 * max(files, 1)))


def draw_box(axes: Axes, metric: str, plot: Plot, findings: Findings) -> None:
    """The whiskers are at the 9th and 91st percentiles, as in Hadj Salem and Kieffer's plots."""
    series = [values_of(metric, findings.of(findings.experiment.sets, name))
              for name in plot.configurations]
    axes.boxplot(series, labels=plot.configurations, vert=False, whis=(9, 91), patch_artist=True,
                 boxprops={"facecolor": "#c6dbef"}, medianprops={"color": "#b2182b"},
                 flierprops={"markersize": 3})
    axes.invert_yaxis()
    axes.set(xlabel=label_of(metric))
    if "gap" in metric:
        # A missing packing or bound counts as 100, far from the gaps of a few percent.
        axes.set_xscale("symlog", linthresh=10, linscale=2)
        axes.set_xticks([0, 2, 4, 6, 8, 10, 30, 100], ["0", "2", "4", "6", "8", "10", "30", "100"])
        axes.set_xlim(-0.3, 130)
    elif values := list(itertools.chain(*series)):
        if max(values) > 100 * min(values):
            axes.set_xscale("log" if min(values) > 0 else "symlog")
            axes.set_xlim(min(values) / 1.5 or -0.5, 1.5 * max(values))


def draw(plot: Plot, findings: Findings, path: Path) -> None:
    panel = {"scatter": draw_scatter, "cactus": draw_cactus, "box": draw_box}[plot.kind]
    panels = len(plot.metrics)
    width = {"scatter": 4.2 * panels + 1.5, "cactus": 6 * panels + 3, "box": 5.5 * panels}
    height = 1.2 + 0.3 * len(plot.configurations) if plot.kind == "box" else 4.4
    figure = Figure(figsize=(width[plot.kind], height), layout="constrained")
    for axes, metric in zip(figure.subplots(1, panels, squeeze=False)[0], plot.metrics):
        panel(axes, metric, plot, findings)
        axes.grid(alpha=0.25)
    if plot.kind != "box" and axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False)
    figure.suptitle(plot.title)
    figure.savefig(path, dpi=100)
