"""The picture of a sweep: mean ratios against n or k, with one column of panels for each kind of game."""

import math
from collections.abc import Iterable, Sequence
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, NullLocator

from hedoline.report.canvas import COLOURS, GREY, Picture, tidy
from hedoline.report.sweep_summary import headline, is_inexact

_MEASURES = {
    "stability": "Best equilibrium\n(price of stability)",
    "left_moves": "The paper's\nalgorithm",
    "anarchy": "Worst equilibrium\n(price of anarchy)",
}
_AXIS_NAMES = {"n": "Agents, n", "k": "Groups allowed, k"}
_MARKERS = "os^DvP"
_DASHES = ("-", "--", ":", "-.", (0, (7, 2, 1, 2, 1, 2)), (0, (9, 3)))
_MOST_TICKS = 7

Style = dict[str, Any]


def draw_sweep(sweep: Any) -> Figure:
    """Whichever of n and k has more values runs along the bottom, and the other sets the dashes."""
    cells = sweep.cells
    along, dashed = sorted("nk", key=lambda axis: -len(_grouped(cells, axis)))
    games = _grouped(cells, "cost", "isolation")
    looks = {
        name: {"color": colour, "marker": marker}
        for (name,), colour, marker in zip(_grouped(cells, "distribution"), COLOURS, _MARKERS, strict=False)
    }
    dashes = {value: {"linestyle": dash} for (value,), dash in zip(_grouped(cells, dashed), cycle(_DASHES))}
    figure = Picture(figsize=(max(7.5, 1 + 2.8 * len(games)), 7.5), layout="constrained")
    panels = figure.subplots(len(_MEASURES), len(games), sharex=True, sharey="row", squeeze=False)
    for row, (measure, name) in zip(panels, _MEASURES.items(), strict=True):
        for ax, of_game in zip(row, games.values(), strict=True):
            for (distribution, value), line in _grouped(of_game, "distribution", dashed).items():
                _draw_line(ax, line, along, measure, looks[distribution] | dashes[value])
            _note_infinite(ax, of_game, measure)
            _dress(ax, [x for (x,) in _grouped(cells, along)])
        row[0].set_ylabel(name)
        _from_one(row[0], [getattr(cell, measure).mean or 1 for cell in cells])
    for top, bottom, (cost, isolation) in zip(panels[0], panels[-1], games, strict=True):
        top.set_title(f"{cost.title()}, {isolation} in isolation", fontsize="medium")
        bottom.set_xlabel(_AXIS_NAMES[along])
    figure.suptitle(f"Mean cost over the optimum\n{headline(sweep)}", fontsize="medium")
    named_dashes = {f"{dashed} = {value}": dash for value, dash in dashes.items()} if len(dashes) > 1 else {}
    _legend(figure, cells, looks | named_dashes)
    return figure


def _grouped(cells: Iterable[Any], *axes: str) -> dict[tuple[Any, ...], list[Any]]:
    groups: dict[tuple[Any, ...], list[Any]] = {}
    for cell in cells:
        groups.setdefault(tuple(getattr(cell, axis) for axis in axes), []).append(cell)
    return groups


def _draw_line(ax: Axes, cells: Sequence[Any], along: str, measure: str, style: Style) -> None:
    points = [(getattr(cell, along), getattr(cell, measure).mean or math.nan) for cell in cells]
    ax.plot(*zip(*points, strict=True), markersize=5, linewidth=1.3, **style)
    for point, cell in zip(points, cells, strict=True):
        if is_inexact(cell):
            ax.plot(*point, markersize=5, markerfacecolor="white", **style)


def _note_infinite(ax: Axes, cells: Sequence[Any], measure: str) -> None:
    if infinite := sum(getattr(cell, measure).infinite for cell in cells):
        note = f"without {infinite:,} infinite of {sum(cell.instances for cell in cells):,}"
        ax.text(0.03, 0.99, note, transform=ax.transAxes, va="top", fontsize="small", color=GREY)


def _dress(ax: Axes, xs: list[int]) -> None:
    tidy(ax, "y")
    if len(xs) > _MOST_TICKS:
        ax.xaxis.set_major_locator(MaxNLocator(_MOST_TICKS - 1, integer=True))
        return
    if xs[-1] >= 8 * xs[0]:
        ax.set_xscale("log")
        ax.xaxis.set_minor_locator(NullLocator())
    ax.set_xticks(xs, [str(x) for x in xs])


def _from_one(ax: Axes, means: list[float]) -> None:
    span = max(max(means) - 1, 0.01)
    ax.set_ylim(min(1, *means) - 0.05 * span, 1 + 1.2 * span)
    ax.ticklabel_format(axis="y", useOffset=False)


def _legend(figure: Figure, cells: Sequence[Any], styles: dict[str, Style]) -> None:
    if any(map(is_inexact, cells)):
        styles["sorted-only or unproven"] = {"marker": "o", "markerfacecolor": "white", "linestyle": ""}
    handles = [Line2D([], [], label=label, **{"color": GREY, **style}) for label, style in styles.items()]
    columns = math.ceil(len(handles) / math.ceil(len(handles) / 5))
    figure.legend(handles=handles, loc="outside lower center", ncols=columns, frameon=False)
