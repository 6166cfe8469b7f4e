"""How results show themselves. The model must not import `report`, so `report` installs a renderer here."""

from typing import Any, ClassVar, Protocol


class Layout(Protocol):
    """Lines and tables."""

    def as_text(self) -> str:
        """For a terminal."""

    def as_html(self) -> str:
        """For a notebook."""


class Renderer(Protocol):
    """What results ask of `report`."""

    def summary(self, result: Any) -> Layout:
        """What a result of a game says about itself."""

    def plot(self, result: Any, ax: Any) -> Any:
        """Its picture, as a Matplotlib figure."""

    def sweep_summary(self, sweep: Any) -> Layout:
        """What a sweep says about itself."""

    def sweep_plot(self, sweep: Any) -> Any:
        """Its picture, as a Matplotlib figure."""


class Shown:
    """A result that prints well in a terminal and in a notebook."""

    _renderer: ClassVar[Renderer]

    def _layout(self) -> Layout:
        return self._renderer.summary(self)

    def __repr__(self) -> str:
        return self._layout().as_text()

    def _repr_html_(self) -> str:
        return self._layout().as_html()


class Drawn(Shown):
    """A result that has a picture."""

    def plot(self, ax: Any = None) -> Any:
        """Draw the result.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. Without it, a new figure is made that pyplot does not know of.

        Returns
        -------
        matplotlib.figure.Figure

        Examples
        --------
        >>> import hedoline as hl
        >>> figure = hl.solve(hl.Game([1, 2, 8, 9], k=2)).plot()
        >>> figure.axes[0].get_title("left")
        '4 values in 2 groups: stable'
        """
        return self._renderer.plot(self, ax)


def install(renderer: Renderer) -> None:
    """Let every result show itself with this renderer."""
    Shown._renderer = renderer
