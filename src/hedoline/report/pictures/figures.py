"""The picture of a result, as a figure or a file."""

import textwrap
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hedoline.model.errors import HedolineError
from hedoline.model.results import Choices, Cycle, Optimum, Run
from hedoline.model.rules.notions import Stability
from hedoline.model.words import counted
from hedoline.report import phrases
from hedoline.report.findings import notion_text
from hedoline.report.named_results import Named
from hedoline.report.pictures.canvas import UNDATED, inches, literal, new_axes, new_panels, rendered
from hedoline.report.pictures.curves import CURVES_HEIGHT, draw_choices, draw_run
from hedoline.report.pictures.lanes import draw_lanes, lanes_height

WIDTH = 8.0  # inches
MOST_PANELS = 24
_LETTERS_PER_INCH = 12
_LEGEND_POINTS = 22


def draw(result: Any, ax: Axes | None = None) -> Figure:
    """A result's picture, on `ax` if given, with groups that go by their labels."""
    if ax is not None and not isinstance(ax, Axes):
        raise HedolineError(f"ax is {ax!r:.60}. Give one Matplotlib Axes, or nothing for a new figure.")
    ax = ax or new_axes(WIDTH, _height(result))
    _draw_titled(ax, Named(result), "Value")
    return ax.figure.figure  # the whole figure, should the axes be in a subfigure


def picture_bytes(results: Sequence[Named], kind: str, value_name: str) -> bytes:
    """A png, svg or pdf file, with a panel for each result."""
    if kind not in UNDATED:
        raise HedolineError(f"Cannot draw a .{kind} file. End its name with one of: .{', .'.join(UNDATED)}.")
    if len(results) > MOST_PANELS:
        raise HedolineError(
            f"A picture holds {MOST_PANELS} categories, and there are {len(results):,}. "
            "Write a page or a spreadsheet instead."
        )

    def panels() -> Figure:
        axes = new_panels(WIDTH, [_height(named.result) for named in results])
        for ax, named in zip(axes, results, strict=True):
            _draw_titled(ax, named, value_name)
        return axes[0].figure.figure

    return rendered(panels, kind)


def bare_svg(named: Named, value_name: str, width: float) -> bytes:
    """The groups with no title, for a page that has its own."""

    def lanes() -> Figure:
        ax = new_axes(width, lanes_height(named.result))
        draw_lanes(ax, named.result, named.names, value_name)
        return ax.figure.figure

    return rendered(lanes, "svg")


def _height(result: Any) -> float:
    return CURVES_HEIGHT if isinstance(result, Choices | Run) else lanes_height(result)


def _draw_titled(ax: Axes, named: Named, value_name: str) -> None:
    result = named.result
    if isinstance(result, Choices):
        draw_choices(ax, result)
    elif isinstance(result, Run):
        draw_run(ax, result)
    else:
        draw_lanes(ax, result, named.names, value_name)
    title = _title(named, value_name)
    letters = max(int(inches(ax)[0] * _LETTERS_PER_INCH), 20)
    lines = textwrap.wrap(f"{named.category:.60}: {title}" if named.category else title, letters)
    has_key_above = ax.get_legend() is not None and not isinstance(result, Choices | Run)
    text = "\n".join(literal(line, letters) for line in lines)
    ax.set_title(text, loc="left", fontsize="medium", pad=_LEGEND_POINTS if has_key_above else None)


def _title(named: Named, value_name: str) -> str:
    result = named.result
    if isinstance(result, Choices):
        groups = "Stable groups" if all(solution.stable for solution in result.solutions) else "Groups"
        return f"{groups} of {phrases.head_count(named.game)} ({value_name:.60}), for each k"
    if isinstance(result, Run):
        outcome = {"stable": "Stable", "cycle": "In a cycle", "limit": "NOT stable yet"}
        return f"{outcome[result.outcome]} after {counted(result.steps, 'move')}: {result.method}"
    facts = []
    if isinstance(result, Cycle):
        facts.append(f"the start of a cycle of {counted(len(result), 'move')}")
    if isinstance(result, Optimum):
        facts.append("proven optimum" if result.proven else "best found, NOT proven optimal")
    if named.breaches:
        facts.append("NOT within the rules")
    elif hasattr(result, "stable"):
        stability = getattr(result, "stability", Stability())
        notion = "" if stability == Stability() else f" ({notion_text(named.game, stability)})"
        facts.append(("stable" if result.stable else "NOT stable") + notion)
    return phrases.headline(result) + (f": {', '.join(facts)}" if facts else "")
