"""Skip the cuts between two *free* segments, in which nobody pays, that would lose every tie-break.

With groups to spare, such cuts can go almost anywhere at no cost, so no bar prunes them. But among equals the
later cut wins, and a cut that can *slide* one step to the right is not the latest. The proof is in
docs/proofs/size-bounds.md, "Sliding". It is for social cost in a game without size bounds.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.game import Game
from hedoline.model.integers import Array


class Gaps(NamedTuple):
    """For each cut, the next segment need not end from `low` up to but not including `high`."""

    low: Array
    high: Array

    def closed_up(self, cuts: Array, ends: Array) -> Array:
        """The ends of segments from these cuts, counted as if the gaps were not there."""
        low, high = self.low[cuts], self.high[cuts]
        return np.asarray(ends - (np.clip(ends, low, high) - low))

    def reopened(self, segments: Segments) -> Segments:
        """The reverse."""
        low, high = self.low[segments.starts], self.high[segments.starts]
        return segments._replace(
            ends=np.where(segments.ends < low, segments.ends, segments.ends + high - low)
        )

    def reach_the_top(self, segments: Segments) -> Array:
        """Whether each ends just past a gap. It is then needed only if someone pays in the next segment."""
        low, high = self.low[segments.starts], self.high[segments.starts]
        return np.asarray((low < high) & (segments.ends == high))


class FreeSegments:
    """Where a game's free segments end, and how far a cut between two of them slides."""

    def __init__(self, game: Game) -> None:
        self._game = game

    @cached_property
    def longest_ends(self) -> Array:
        """For each cut, the end of the longest free segment that starts there."""
        game = self._game
        return np.append(game.segment_evaluator.free_ends(np.arange(game.n)), game.n)

    @cached_property
    def are_long(self) -> bool:
        """Whether any is long enough to leave a gap."""
        return bool((self._slid + 2 < self.longest_ends).any())

    @cached_property
    def _slid(self) -> Array:
        """For each cut, the next one that splits no more equal values."""
        line, cuts = self._game.line, np.arange(self._game.n + 1)
        next_value = np.append(line.boundaries, line.n + 1)[line.boundaries.searchsorted(cuts, "right")]
        return np.where(line.splits_tie(cuts), cuts + 1, next_value)

    def gaps(self, last: Segments, least_ends: Array) -> Gaps:
        """After states that end in these segments, and allow the next one these ends or later ones."""
        free_may_follow = least_ends <= self.longest_ends[last.ends]
        can_grow = (last.sizes > 1) & (self._slid[last.ends] <= self.longest_ends[last.starts])
        low = self._slid + 2  # the next segment must keep two members
        fixed_cuts = last.ends[free_may_follow & ~can_grow]
        low[fixed_cuts] = self.longest_ends[fixed_cuts]
        return Gaps(np.minimum(low, self.longest_ends), self.longest_ends)
