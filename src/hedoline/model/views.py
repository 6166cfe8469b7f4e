"""How results show themselves. The package root plugs in the report room, which the model must not import."""

from collections.abc import Callable
from typing import Any, ClassVar

RENDERERS: dict[str, Callable[..., Any]] = {}


class Shown:
    """A result that prints well in a terminal and in a notebook."""

    _summary: ClassVar[str] = "summary"

    def __repr__(self) -> str:
        return str(RENDERERS[self._summary](self).as_text())

    def _repr_html_(self) -> str:
        return str(RENDERERS[self._summary](self).as_html())


class Drawn(Shown):
    """A result that has a picture."""

    def plot(self, ax: Any = None) -> Any:
        """Draw the result, on these Matplotlib axes if given, and return the figure."""
        return RENDERERS["plot"](self, ax)
