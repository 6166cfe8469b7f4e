"""The states of the programme over pairs of cuts, and the links from one layer of them to the next.

Stability ties together only two consecutive open segments and the full ones between them. So a state is the
last open segment and the number of full ones since (docs/proofs/size-bounds.md, "The programme").
"""

from typing import NamedTuple

import numpy as np

from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.integers import Array

_FEW_PAIRS = 20_000  # of a link and a state; up to this many, it is quickest to look at each


class States(NamedTuple):
    """Stable beginnings of a sorted structure, all with the same number of segments."""

    last: Segments
    last_open: Segments  # empty where all so far are full
    full_since: Array
    least_next_end: Array  # above 0 where someone must pay in the next segment: see `FreeSegments`

    @classmethod
    def root(cls) -> "States":
        """The one state before the first segment."""
        zero = np.zeros(1, dtype=np.int64)
        return cls(Segments(zero, zero), Segments(zero, zero), zero, zero)

    def at(self, rows: Array) -> "States":
        """Some of them."""
        last, last_open = self.last.at(rows), self.last_open.at(rows)
        return States(last, last_open, self.full_since[rows], self.least_next_end[rows])


class Links(NamedTuple):
    """Each parent leads to everything from `low` up to but not including `high`."""

    parents: Array
    low: Array
    high: Array

    def at(self, rows: Array) -> "Links":
        """Some of them."""
        return Links(self.parents[rows], self.low[rows], self.high[rows])


def least_over_links(values: Array, links: Links, children: int) -> Array:
    """For each child the least value of a parent, or infinity: a sparse table of range minima, in reverse.

    Two blocks whose length is a power of two cover each range, and blocks hand their minima down to halves.
    """
    if len(links.parents) * children <= _FEW_PAIRS:
        child = np.arange(children)
        linked = (links.low[:, None] <= child) & (child < links.high[:, None])
        return np.asarray(np.where(linked, values[links.parents, None], np.inf).min(axis=0, initial=np.inf))
    least = np.full(children, np.inf)
    widths = links.high - links.low
    levels = np.frexp(widths)[1] - 1
    for level in reversed(range(int(widths.max(initial=0)).bit_length())):
        length = 2**level
        least[length:] = np.minimum(least[length:], least[:-length])
        covered = links.at((levels == level).nonzero()[0])
        offers = values[covered.parents]
        np.minimum.at(least, covered.low, offers)
        np.minimum.at(least, covered.high - length, offers)
    return least
