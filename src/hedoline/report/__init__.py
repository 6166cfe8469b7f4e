"""Text, JSON, plots and HTML. Imports the model only, and Matplotlib only when something is drawn."""

from typing import Any

from hedoline.report.summaries import summarise


def as_text(result: Any) -> str:
    """A result as Python prints it, with groups numbered from 0 like its labels."""
    return summarise(result, first=0).as_text()


def as_notebook_html(result: Any) -> str:
    """The same for a notebook."""
    return summarise(result, first=0).as_html()


def plot(result: Any, ax: Any = None) -> Any:
    """A result's picture, as a Matplotlib figure."""
    from hedoline.report.plots import draw

    return draw(result, ax)
