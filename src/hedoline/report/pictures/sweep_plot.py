"""The picture of a sweep: mean ratios against n or k, with one column of panels for each kind of game."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import cycle
from operator import attrgetter
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, NullLocator, PercentFormatter

from hedoline.report.pictures.canvas import COLOURS, GREY, Picture, tidy
from hedoline.report.sweep_summary import headline, is_inexact, ran_left_moves, undecided

_AXIS_NAMES = {"n": "Agents, n", "k": "Groups allowed, k"}
_MARKERS = "os^DvP"
_DASHES = ("-", "--", ":", "-.", (0, (7, 2, 1, 2, 1, 2)), (0, (9, 3)))
_MOST_TICKS = 7

Style = dict[str, Any]


class _Measure(NamedTuple):
    """One row of panels. The functions take a cell."""

    name: str
    height: Callable[[Any], float | None]
    is_doubtful: Callable[[Any], bool]
    left_out: Callable[[Any], int]
    why_left_out: str
    scale: Callable[[Axes, list[float]], None]


def draw_sweep(sweep: Any) -> Figure:
    """Whichever of n and k has more values runs along the bottom, and the other sets the dashes."""
    cells, measures = sweep.cells, _measures(sweep)
    along, dashed = sorted("nk", key=lambda axis: -len(_grouped(cells, axis)))
    games = _grouped(cells, "cost", "isolation")
    looks = {
        name: {"color": colour, "marker": marker}
        for (name,), colour, marker in zip(_grouped(cells, "distribution"), COLOURS, _MARKERS, strict=False)
    }
    dashes = {value: {"linestyle": dash} for (value,), dash in zip(_grouped(cells, dashed), cycle(_DASHES))}
    figure = Picture(figsize=(max(7.5, 1 + 2.8 * len(games)), 1.5 + 2 * len(measures)), layout="constrained")
    panels = figure.subplots(len(measures), len(games), sharex=True, sharey="row", squeeze=False)
    for row, measure in zip(panels, measures, strict=True):
        for ax, of_game in zip(row, games.values(), strict=True):
            for (distribution, value), line in _grouped(of_game, "distribution", dashed).items():
                _draw_line(ax, line, along, measure, looks[distribution] | dashes[value])
            _note_left_out(ax, of_game, measure)
            _dress(ax, [x for (x,) in _grouped(cells, along)])
        row[0].set_ylabel(measure.name)
        measure.scale(row[0], [1, *(height for height in map(measure.height, cells) if height is not None)])
    for top, bottom, (cost, isolation) in zip(panels[0], panels[-1], games, strict=True):
        top.set_title(f"{cost.title()}, {isolation} in isolation", fontsize="medium")
        bottom.set_xlabel(_AXIS_NAMES[along])
    title = (
        "The optimum's welfare over an equilibrium's, on average"
        if sweep.variant.utility
        else "Mean cost over the optimum"
    )
    figure.suptitle(f"{title}\n{headline(sweep)}", fontsize="medium", wrap=True)
    named_dashes = {f"{dashed} = {value}": dash for value, dash in dashes.items()} if len(dashes) > 1 else {}
    _legend(figure, cells, looks | named_dashes)
    return figure


def _measures(sweep: Any) -> list[_Measure]:
    measures = [
        _mean_ratio("stability", "Best equilibrium\n(price of stability)"),
        _mean_ratio("left_moves", "The paper's\nalgorithm")
        if ran_left_moves(sweep)
        else _mean_ratio("solve", "The equilibrium\nfrom solve"),
        _mean_ratio("anarchy", "Worst equilibrium\n(price of anarchy)"),
    ]
    if sweep.variant.strong:
        name = "Games with a\nstrong equilibrium"
        measures.append(_Measure(name, _strong_share, lambda cell: False, undecided, "undecided", _as_shares))
    return measures


def _mean_ratio(field: str, name: str) -> _Measure:
    return _Measure(
        name, attrgetter(f"{field}.mean"), is_inexact, attrgetter(f"{field}.infinite"), "infinite", _from_one
    )


def _strong_share(cell: Any) -> float | None:
    decided = cell.with_strong + cell.without_strong
    return cell.with_strong / decided if decided else None


def _grouped(cells: Iterable[Any], *axes: str) -> dict[tuple[Any, ...], list[Any]]:
    groups: dict[tuple[Any, ...], list[Any]] = {}
    for cell in cells:
        groups.setdefault(tuple(getattr(cell, axis) for axis in axes), []).append(cell)
    return groups


def _draw_line(ax: Axes, cells: Sequence[Any], along: str, measure: _Measure, style: Style) -> None:
    xs = [getattr(cell, along) for cell in cells]
    heights = [math.nan if height is None else height for height in map(measure.height, cells)]
    ax.plot(xs, heights, markersize=5, linewidth=1.3, **style)
    for x, height, cell in zip(xs, heights, cells, strict=True):
        if measure.is_doubtful(cell):
            ax.plot(x, height, markersize=5, markerfacecolor="white", **style)


def _note_left_out(ax: Axes, cells: Sequence[Any], measure: _Measure) -> None:
    if count := sum(map(measure.left_out, cells)):
        note = f"without {count:,} {measure.why_left_out} of {sum(cell.instances for cell in cells):,}"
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
    ax.set_ylim(min(means) - 0.05 * span, 1 + 1.2 * span)
    ax.ticklabel_format(axis="y", useOffset=False)


def _as_shares(ax: Axes, shares: list[float]) -> None:
    span = max(1 - min(shares), 0.1)
    ax.set_ylim(1 - 1.05 * span, 1 + 0.2 * span)
    ax.set_yticks(
        [
            tick
            for tick in MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(1 - span, 1)
            if 1 - 1.05 * span <= tick <= 1
        ]
    )
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))


def _legend(figure: Figure, cells: Sequence[Any], styles: dict[str, Style]) -> None:
    if any(map(is_inexact, cells)):
        styles["sorted-only or unproven"] = {"marker": "o", "markerfacecolor": "white", "linestyle": ""}
    handles = [Line2D([], [], label=label, **{"color": GREY, **style}) for label, style in styles.items()]
    columns = math.ceil(len(handles) / math.ceil(len(handles) / 5))
    figure.legend(handles=handles, loc="outside lower center", ncols=columns, frameon=False)
