"""Time against n, from 100 to 10^7, beside `ckmeans`: a plot in which any cliff shows."""

from functools import partial

import ckmeans
import numpy as np
from matplotlib.figure import Figure

from benchmarks.common import COSTS, ROOT, generated, milliseconds, rules, side_by_side, solved, table, timed
from hedoline.algorithms import compiler
from hedoline.algorithms.solve.starts import EVERY_CUT

K = 10
PLOT = ROOT / "docs" / "images" / "time-against-n.png"
# Four sizes a decade, and both sides of where the method changes.
SIZES = sorted({round(10**power) for power in np.arange(2, 7.1, 0.25)} | {EVERY_CUT, EVERY_CUT + 1})
LINES = {"ckmeans": "#555555", "avg": "#0072b2", "max": "#d55e00", "cutoff": "#009e73"}


def run() -> None:
    with compiler.forced(compiled=True):
        times = {n: _times(n) for n in SIZES}
    _plot(times).savefig(PLOT, dpi=110)
    rows = ([f"{n:,}", *map(milliseconds, times[n].values())] for n in SIZES if str(n).rstrip("0") == "1")
    table(f"Time against n, for lognormal values and k = {K}", ["n", "`ckmeans`", *COSTS], rows)
    print(f"\n![Time against n, beside ckmeans](images/{PLOT.name})")


def _times(n: int) -> dict[str, float]:
    values = generated("lognormal", n)
    peer = partial(ckmeans.ckmeans, values, K)
    solves = [partial(solved, values, {"k": K} | rules(cost, values)) for cost in COSTS]
    if n <= 200_000:
        times = side_by_side(peer, *solves, runs=9)
    else:
        times = [timed(peer), *side_by_side(*solves, runs=3)]
    return dict(zip(LINES, times, strict=True))


def _plot(times: dict[int, dict[str, float]]) -> Figure:
    figure = Figure(figsize=(8, 4.8), layout="constrained")
    axes = figure.subplots()
    for name, colour in LINES.items():
        label, style = (name, "--") if name == "ckmeans" else (f"Hedoline, {name}", ".-")
        axes.loglog(SIZES, [1000 * times[n][name] for n in SIZES], style, color=colour, label=label)
    axes.axvspan(SIZES[0], EVERY_CUT, color="0.93", label="the cheapest sorted equilibrium, exactly")
    axes.set(
        xlabel="agents (n)", ylabel="milliseconds", title=f"Warm time to solve, lognormal values, k = {K}"
    )
    axes.yaxis.set_major_formatter("{x:,g}")
    axes.margins(x=0.01)
    axes.grid(color="0.85")
    axes.legend(loc="lower right")
    return figure
