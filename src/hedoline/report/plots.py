"""The picture of a result, as a figure or a file."""

import textwrap
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hedoline.model.errors import HedolineError
from hedoline.model.results import Choices, Cycle, Grouping, Optimum, Run
from hedoline.model.words import counted
from hedoline.report import phrases
from hedoline.report.canvas import UNDATED, encoded, inches, literal, new_axes
from hedoline.report.curves import CURVES_HEIGHT, draw_choices, draw_run
from hedoline.report.lanes import draw_lanes, lanes_height
from hedoline.report.summaries import group_table

WIDTH = 8.0  # inches
_LETTERS_PER_INCH = 12


def draw(result: Grouping | Choices, ax: Axes | None = None) -> Figure:
    """A result's picture, on `ax` if given, with groups numbered from 0 like its labels."""
    if ax is not None and not isinstance(ax, Axes):
        raise HedolineError(f"ax is {ax!r:.60}. Give one Matplotlib Axes, or nothing for a new figure.")
    return _titled(result, ax, 0, "Value")


def save(result: Grouping | Choices, path: Path, value_name: str) -> None:
    """Write a png, svg or pdf, by the suffix, with groups numbered from 1."""
    kind = path.suffix.lower().removeprefix(".")
    if kind not in UNDATED:
        raise HedolineError(f"Cannot draw '{path}'. End its name with one of: .{', .'.join(UNDATED)}.")
    path.write_bytes(encoded(_titled(result, None, 1, value_name), kind))


def bare_svg(result: Grouping, names: list[str], value_name: str, width: float) -> bytes:
    """The groups with no title, for a page that has its own."""
    ax = new_axes(width, lanes_height(result))
    draw_lanes(ax, result, names, value_name)
    return encoded(ax.figure.figure, "svg")


def _titled(result: Grouping | Choices, ax: Axes | None, first: int, value_name: str) -> Figure:
    if isinstance(result, Choices):
        draw_choices(ax := ax or new_axes(WIDTH, CURVES_HEIGHT), result)
    elif isinstance(result, Run):
        draw_run(ax := ax or new_axes(WIDTH, CURVES_HEIGHT), result)
    else:
        names = [row[0] for row in group_table(result, first).rows]
        draw_lanes(ax := ax or new_axes(WIDTH, lanes_height(result)), result, names, value_name)
    letters = max(int(inches(ax)[0] * _LETTERS_PER_INCH), 20)
    lines = textwrap.wrap(_title(result, value_name), letters)
    ax.set_title("\n".join(literal(line, letters) for line in lines), loc="left", fontsize="medium")
    return ax.figure.figure  # the whole figure, should the axes be in a subfigure


def _title(result: Any, value_name: str) -> str:
    if isinstance(result, Choices):
        return (
            f"Stable groups of {counted(result.solutions[0].game.n, 'value')} ({value_name:.60}), for each k"
        )
    if isinstance(result, Run):
        outcome = {"stable": "Stable", "cycle": "In a cycle", "limit": "NOT stable yet"}
        return f"{outcome[result.outcome]} after {counted(result.steps, 'move')}: {result.method}"
    facts = []
    if isinstance(result, Cycle):
        facts.append(f"the start of a cycle of {counted(len(result), 'move')}")
    if isinstance(result, Optimum):
        facts.append("proven optimum" if result.proven else "best found, NOT proven optimal")
    if hasattr(result, "stable"):
        facts.append("stable" if result.stable else "NOT stable")
    return phrases.headline(result) + (f": {', '.join(facts)}" if facts else "")
