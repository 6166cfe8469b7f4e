"""The picture of a grouping: one lane for each group, with its members along the line."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection

from hedoline.model.costs.base import pick
from hedoline.model.integers import Array
from hedoline.model.line import Line
from hedoline.model.results import Grouping, structure_of
from hedoline.report.pictures.canvas import COLOURS, GREY, inches, literal, tidy
from hedoline.report.pictures.scales import Scale

MOST_DOTS = 400  # with more agents, a lane shows how they crowd instead
_MOST_SHAPES = 40  # with more lanes, there is room for each one's range only
_MOST_VECTORS = 2000  # more lanes are stored as pixels, so that svg and pdf stay small
_MOST_NAMES = 25
_BINS = 100
_FAR = 3  # a value is off the axis if it lies this many times the others' range beyond them
_FEWEST_TO_CUT = 20
_FILL = 0.72  # of a lane's height


def lanes_height(result: Grouping) -> float:
    """The inches that the picture needs."""
    legend = 0.25 if result.game.rules.people else 0
    return min(1.3 + 0.5 * len(structure_of(result).sizes), 7.0) + legend


def draw_lanes(ax: Axes, result: Grouping, names: Sequence[str], value_name: str) -> None:
    """Lane i is at height i, counted downwards like the rows of a table."""
    line = result.game.line
    first, last = _in_view(line)
    low, high = line.value(first), line.value(last)
    scale = Scale.spanning(low, high, line.unit)
    left, right = scale.place(low), scale.place(high)
    span = (right - left) or abs(left) or 1
    # The fixed-point ticks hold what floats of the values would lose: small gaps beside a huge offset.
    ticks = line.fine.ticks - line.fine.ticks[first]
    places = left + ticks * ((right - left) / max(int(ticks[last]), 1))
    places[:first], places[last + 1 :] = left - span, right + span
    lanes = [pick(places, members) for members in structure_of(result).groups]
    colours = [COLOURS[number % len(COLOURS)] for number in range(len(lanes))]

    ax.set_xlim(left - span * 0.04, right + span * 0.04)
    ax.set_ylim(len(names) - 0.5 + len(names) / 100, -0.5 - len(names) / 100)
    if line.n <= MOST_DOTS:
        _ranges(ax, lanes, colours, 0, linewidth=1)
        _mark_rules(ax, result, *_dots(ax, lanes, colours, span))
    elif len(lanes) <= _MOST_SHAPES:
        _ranges(ax, lanes, colours, _FILL / 2, linewidth=1)
        _crowds(ax, lanes, colours, places, span)
    else:
        _ranges(ax, lanes, colours, 0, linewidth=3)
        # A range of no length would not be drawn at all.
        lowest = [lane[0] for lane in lanes]
        ax.scatter(lowest, range(len(lanes)), 9, colours, lw=0, rasterized=len(lanes) > _MOST_VECTORS)
    whole = low.denominator == line.fine.step.denominator == 1
    scale.dress(ax.xaxis, value_name, whole=whole, note=_off_the_axis(line, first, last))
    _arrows(ax, lanes, colours)
    if low == high:
        ax.set_xticks([left])
    _name_lanes(ax, names, structure_of(result).sizes.tolist())
    tidy(ax, "x")


def _in_view(line: Line) -> tuple[int, int]:
    """The first and last position on the axis. One mistyped value must not squeeze all others into a dot."""
    ticks, few = line.fine.ticks, max(line.n // 100, 1)
    if (
        line.n >= _FEWEST_TO_CUT
        and (bulk := int(ticks[-1 - few] - ticks[few])) > line.fine.max_error * _BINS**2
    ):
        reach = bulk * _FAR
        first, end = np.searchsorted(ticks, [ticks[few] - reach, ticks[-1 - few] + reach + 1]).tolist()
        return first, end - 1
    return 0, line.n - 1


def _off_the_axis(line: Line, first: int, last: int) -> str:
    beyond = []
    for count, way, end in ((first, "down", 0), (line.n - 1 - last, "up", line.n - 1)):
        farthest = line.unit.format(line.value(end))
        if count:
            beyond.append(farthest if count == 1 else f"{count:,} values {way} to {farthest}")
    return f"Off the axis: {'; '.join(beyond)}" if beyond else ""


def _arrows(ax: Axes, lanes: list[Array], colours: list[str]) -> None:
    """Mark the lanes that go on past an edge."""
    for edge, end, outwards, arrow in zip(ax.get_xlim(), (0, -1), (-1, 1), "<>", strict=True):
        if ys := [y for y, lane in enumerate(lanes) if (lane[end] - edge) * outwards > 0]:
            ax.scatter([edge] * len(ys), ys, 40, [colours[y] for y in ys], marker=arrow, clip_on=False)


def _ranges(ax: Axes, lanes: list[Array], colours: list[str], drop: float, linewidth: float) -> None:
    ends = [[(lane[0], y + drop), (lane[-1], y + drop)] for y, lane in enumerate(lanes)]
    many = len(lanes) > _MOST_VECTORS
    ax.add_collection(LineCollection(ends, colors=colours, linewidths=linewidth, rasterized=many))


def _dots(ax: Axes, lanes: list[Array], colours: list[str], span: float) -> tuple[Array, Array]:
    """Dots that would hide each other are stacked. Returns where they are, lane by lane."""
    few = sum(map(len, lanes)) <= 60 and len(lanes) <= _MOST_NAMES
    diameter = 7.5 if few else 5  # in points
    width, height = inches(ax)
    reach, rise = diameter / 72 * span / width, diameter / 72 * len(lanes) * 1.15 / height
    heights = []
    for y, lane in enumerate(lanes):
        levels = _levels(lane, reach)
        heights.append(y + levels * min(rise, _FILL / 2 / max(float(abs(levels).max()), 1)))
    each = np.repeat(colours, [len(lane) for lane in lanes]).tolist()
    xs, ys = np.concatenate(lanes), np.concatenate(heights)
    ax.scatter(xs, ys, diameter**2, each, edgecolors="white", linewidths=0.4, zorder=3)
    return xs, ys


def _mark_rules(ax: Axes, result: Grouping, xs: Array, ys: Array) -> None:
    """Outline the dots of those whom a rule on people concerns."""
    game = result.game
    if not game.rules.people:
        return
    person_at_dot = game.line.order[np.concatenate(structure_of(result).members)]
    for label, marker, people in (
        ("pinned", "s", list(game.pinned)),
        ("kept together", "o", [person for members in game.together for person in members]),
        ("kept apart", "D", [person for members in game.apart for person in members]),
    ):
        if (marked := np.isin(person_at_dot, people)).any():
            outline: Any = {"facecolors": "none", "edgecolors": "#1b1b1b", "linewidths": 0.9}
            ax.scatter(xs[marked], ys[marked], 85, marker=marker, zorder=4, label=label, **outline)
    if ax.get_legend_handles_labels()[0]:
        # Within the lanes, its markers would pass for people.
        above: Any = {"loc": "lower right", "bbox_to_anchor": (1, 1), "borderaxespad": 0, "frameon": False}
        ax.legend(ncols=3, fontsize="small", markerscale=0.8, handletextpad=0.1, columnspacing=0.8, **above)


def _levels(lane: Array, reach: float) -> Array:
    """For each dot, the first of the levels 0, -1, 1, -2, ... on which it is `reach` clear of the last."""
    last: dict[int, float] = {}
    rows = []
    for x in lane.tolist():
        row = next((row for row, before in last.items() if x - before >= reach), len(last))
        last[row] = x
        rows.append(row)
    return np.array([-(row + 1) // 2 if row % 2 else row // 2 for row in rows])


def _crowds(ax: Axes, lanes: list[Array], colours: list[str], places: Array, span: float) -> None:
    """A histogram in each lane, all to one scale."""
    gaps = np.diff(places)
    grain = float(gaps.min(where=gaps > span * 1e-9, initial=span / _BINS))
    # Whole seconds would fall unevenly into bins that are no whole number of seconds wide.
    width = grain * round(span / _BINS / grain)
    histograms = []
    for lane in lanes:
        start, end = lane[0] - grain / 2, lane[-1] + grain / 2
        edges = np.append(start + width * np.arange(max(round((end - start) / width), 1)), end)
        counts = np.diff(np.searchsorted(lane, edges[:-1]), append=len(lane))
        histograms.append((edges, counts / np.maximum(np.diff(edges), width / 2)))
    tallest = max(densities.max() for _, densities in histograms)
    outlines = []
    for y, (edges, densities) in enumerate(histograms):
        heights = np.where(densities > 0, np.maximum(densities / tallest, 0.03), 0)  # one agent still shows
        outline = y + _FILL / 2 - _FILL * np.pad(heights.repeat(2), 1)
        outlines.append(np.column_stack([edges.repeat(2), outline]))
    ax.add_collection(PolyCollection(outlines, facecolors=colours, edgecolors=colours, linewidths=0.6))


def _name_lanes(ax: Axes, names: Sequence[str], sizes: list[int]) -> None:
    shown = range(0, len(names), math.ceil(len(names) / _MOST_NAMES))
    longest = int(inches(ax)[0] * 3.5)
    ax.set_yticks(shown, [literal(names[lane], max(longest, 8)) for lane in shown])
    for lane in shown[:: 2 if len(shown) == len(names) else 1]:  # bands lead the eye from a name to its lane
        ax.axhspan(lane - 0.5, lane + 0.5, color="#f4f4f4", linewidth=0, zorder=0)
    ax.set_ylabel("Group")
    ax.tick_params(axis="y", length=0)
    ax.spines["left"].set_visible(False)
    beside = ax.secondary_yaxis("right")
    beside.set_ticks(shown, [f"{sizes[lane]:,}" for lane in shown])
    beside.set_ylabel("Size", color=GREY)
    beside.tick_params(length=0, labelcolor=GREY)
    beside.spines["right"].set_visible(False)
