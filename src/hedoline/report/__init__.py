"""Text, JSON, plots and HTML. Imports the model only, and Matplotlib only when something is drawn."""

from collections.abc import Callable
from functools import partial
from typing import Any

from hedoline.report.summaries import summarise
from hedoline.report.sweep_summary import summarise_sweep


def _plot(result: Any, ax: Any = None) -> Any:
    from hedoline.report.plots import draw

    return draw(result, ax)


def _plot_sweep(sweep: Any) -> Any:
    from hedoline.report.sweep_plot import draw_sweep

    return draw_sweep(sweep)


RENDERERS: dict[str, Callable[..., Any]] = {
    "summary": partial(summarise, first=0),  # in Python, groups count from 0 like their labels
    "plot": _plot,
    "sweep_summary": summarise_sweep,
    "sweep_plot": _plot_sweep,
}
