"""The grid on which cuts are ruled out: nodes, and the cells between them that may still hold a cut."""

import numpy as np

from hedoline.model.integers import Array
from hedoline.model.line import boundaries_of

_MOST_PIECES = 64  # that a cell is split into at once, since its values may be far from evenly spread
_LOOK_AHEAD = 1000  # values, among which ties mostly show if there are any
_HEADROOM = 1.5  # aiming lower than the target mostly saves a second split
_FEW_LEFT = 400  # candidates, from which another round costs more than taking them all


def candidate_cuts(ascending: Array) -> Array | range:
    """The cuts between different values, since some optimum splits no tie. A range, if all are."""
    head = ascending[:_LOOK_AHEAD]
    if (head[1:] != head[:-1]).all() and (ascending[1:] != ascending[:-1]).all():
        return range(len(ascending) + 1)
    return boundaries_of(ascending)


class Grid:
    """`nodes` are indices into the ascending candidate cuts. Cell i lies between node i and node i + 1.

    A cell is *alive* if it holds candidates that have not been ruled out.
    """

    def __init__(self, candidates: Array | range, nodes: Array, alive: Array) -> None:
        self.candidates, self.nodes, self.alive = candidates, nodes, alive
        self.positions: Array = nodes if isinstance(candidates, range) else candidates[nodes]
        self.is_final = not alive.any()  # every candidate that is left is a node

    @classmethod
    def even(cls, candidates: Array | range, cells: int) -> "Grid":
        """At most this many cells, of equal width."""
        cells = min(cells, len(candidates) - 1)
        nodes = np.arange(cells + 1) * (len(candidates) - 1) // cells
        return cls(candidates, nodes, np.diff(nodes) > 1)

    def sags(self, ticks: Array) -> Array:
        """For each living cell, its length times its range of values; 0 for the others.

        Moving a cut from within the cell to the better of its ends adds at most that to the social cost.
        """
        starts, ends = self.positions[:-1], self.positions[1:]
        return np.where(self.alive, (ends - starts) * (ticks[ends - 1] - ticks[starts]).astype(float), 0.0)

    def keeping(self, plausible: Array) -> "Grid":
        """Only these nodes, and the living cells beside them with both their ends."""
        alive = self.alive & (plausible[:-1] | plausible[1:])
        kept = plausible.copy()
        kept[:-1] |= alive
        kept[1:] |= alive
        return Grid(self.candidates, self.nodes[kept], alive[kept[:-1]])

    def _split(self, pieces: Array | int) -> "Grid":
        """Each living cell in about so many pieces; where few candidates are left, at every one."""
        widths = np.diff(self.nodes)
        if widths[self.alive].sum() > _FEW_LEFT:
            counts = np.minimum(np.minimum(pieces, _MOST_PIECES), widths).astype(np.int64)
        else:
            counts = widths
        counts = np.where(self.alive, np.maximum(counts, 1), 1)
        cell = np.repeat(np.arange(len(counts)), counts)
        piece = np.arange(len(cell)) - (np.cumsum(counts) - counts)[cell]
        nodes = np.append(self.nodes[cell] + widths[cell] * piece // counts[cell], self.nodes[-1])
        return Grid(self.candidates, nodes, self.alive[cell] & (np.diff(nodes) > 1))

    def sagging_at_most(self, ticks: Array, target: float) -> "Grid":
        """Split until no cell sags more than the target. A piece sags about as its width squared."""
        grid = self
        while not grid.is_final:
            if target < 1:  # ticks are whole numbers, so only cells of equal ticks could stay
                grid = grid._split(_MOST_PIECES)
            elif (sags := grid.sags(ticks)).max() > target:
                grid = grid._split(np.ceil(np.sqrt(sags * (_HEADROOM / target))))
            else:
                break
        return grid
