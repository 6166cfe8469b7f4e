"""What every picture shares: the figure, the look of its axes, and text that stays text."""

import io
import threading
import warnings
from collections.abc import Callable, Sequence
from typing import Any

from matplotlib import rc_context, rcParamsDefault
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from hedoline.report.layout import printable

# Okabe and Ito's palette for colour-blind readers, less its faint yellow. Nothing relies on colour alone.
COLOURS = ("#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#cc79a7")
BLUE, ORANGE, GREEN, RED = COLOURS[:4]
GREY = "#555555"

# Without these, each file would differ from the last by its date and by random identifiers.
UNDATED: dict[str, dict[str, Any]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_WHILE_SAVING: Any = {"svg.hashsalt": "hedoline", "svg.fonttype": "none"}
_DOTS_PER_INCH = 150
_SETTINGS_LOCK = threading.RLock()  # Matplotlib's settings are global


class Picture(Figure):
    """A figure that pyplot does not know of, and that a notebook shows all the same."""

    def _repr_png_(self) -> bytes:
        return encoded(self, "png", dots_per_inch=100)


def new_axes(width: float, height: float) -> Axes:
    """The axes of a new picture of this many inches."""
    return new_panels(width, [height])[0]


def new_panels(width: float, heights: Sequence[float]) -> list[Axes]:
    """Axes of these heights in inches, one below the other in a new picture."""
    layout = ConstrainedLayoutEngine(w_pad=0.08, h_pad=0.08)
    figure = Picture(figsize=(width, sum(heights)), layout=layout)
    grid = figure.add_gridspec(len(heights), height_ratios=heights)
    return [figure.add_subplot(grid[row]) for row in range(len(heights))]


def inches(ax: Axes) -> tuple[float, float]:
    """The width and height of the axes."""
    return ax.bbox.width / ax.figure.dpi, ax.bbox.height / ax.figure.dpi


def panel_below(ax: Axes) -> Axes:
    """Axes with the same horizontal axis, in the lower half of the space that `ax` had."""
    if (cell := ax.get_subplotspec()) is None:  # axes that were placed by hand have no cell to divide
        return ax.twinx()
    halves = cell.subgridspec(2, 1)
    ax.set_subplotspec(halves[0])
    ax.tick_params(labelbottom=False)
    below: Axes = ax.figure.add_subplot(halves[1], sharex=ax)
    return below


def tidy(ax: Axes, grid: Any) -> None:
    """Light lines across the `grid` axis, and no box."""
    ax.spines[["top", "right"]].set_visible(False)
    ax.set_axisbelow(True)
    ax.grid(axis=grid, color="#dedede", linewidth=0.7)


def literal(text: str, longest: int = 40) -> str:
    """The text on one line, cut to fit, and safe from being read as a formula between dollar signs."""
    text = printable(text)
    return (text if len(text) <= longest else text[: longest - 1] + "…").replace("$", r"\$")


def rendered(draw: Callable[[], Figure], kind: str) -> bytes:
    """Draw and encode a figure in Matplotlib's default style, whatever the user's own set-up asks for."""
    defaults: Any = {key: value for key, value in rcParamsDefault.items() if not key.startswith("backend")}
    with _SETTINGS_LOCK, rc_context(defaults):
        return encoded(draw(), kind)


def encoded(figure: Figure, kind: str, dots_per_inch: int = _DOTS_PER_INCH) -> bytes:
    """The figure as a png, svg or pdf file. The same figure gives the same bytes."""
    file = io.BytesIO()
    with _SETTINGS_LOCK, rc_context(_WHILE_SAVING), warnings.catch_warnings():
        # A letter that the font lacks shows as a box, and in svg the viewer's own fonts supply it.
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        figure.savefig(file, format=kind, dpi=dots_per_inch, metadata=UNDATED[kind])
    return file.getvalue()
