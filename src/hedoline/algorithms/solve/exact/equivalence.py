"""Which states behind full segments have the same future, so that one can stand for all.

Without this, every length of the last open segment would be carried past every row of full ones. Where
many groups cost nothing, as with many equal values, no bar prunes those states.
"""

from functools import cached_property

import numpy as np

from hedoline.algorithms.solve.cut_windows import may_use_fewer_groups
from hedoline.algorithms.solve.exact.stable_ends import first_false
from hedoline.algorithms.stability.segment_ends import Segments, ends_gain
from hedoline.model.game import Game
from hedoline.model.integers import Array


class Equivalence:
    """Sorts the last open segments of states that have the same cut, and as many full segments before it."""

    def __init__(self, game: Game) -> None:
        self._game = game

    def kinds(self, last_open: Segments, cuts: Array) -> Array:
        """A number up to n + 2 for each. Those with the same number tempt, and are tempted, alike."""
        game, (starts, ends) = self._game, last_open
        kinds = starts.copy()
        exists, ordered = ends > starts, game.line.ordered
        # Whatever its length, a segment of one value charges everyone the same, and its members pay nothing.
        uniform = (last_open.sizes > 1) & (ordered[starts] == ordered[ends - 1])
        kinds[uniform] = ends[uniform] - 2
        # One that tempts nobody from the cut on, and whose last agent nothing there can tempt, plays no part.
        rows = np.flatnonzero(exists & (cuts < game.n) & (ends <= self._first_tempting[cuts]))
        nearest = Segments(cuts[rows], cuts[rows] + 1)
        kinds[rows[~ends_gain(game, last_open.at(rows), nearest, rightwards=True)]] = game.n + 1
        kinds[~exists] = game.n + 2
        return kinds

    @cached_property
    def _first_tempting(self) -> Array:
        """For each cut, the first agent whose company may tempt one who begins a segment there or later."""
        game, agents = self._game, np.arange(1, self._game.n)
        # Each pays most in the longest segment, or with a utility alone. Infinity makes all company alike.
        size = 1 if may_use_fewer_groups(game) and game.utility else game.rules.largest
        own = Segments(agents, np.minimum(agents + size, game.n))
        if game.rules.needs_company:
            own = own.at(own.sizes > 1)

        def stays(others: Array) -> Array:
            rows = np.tile(np.arange(len(own.starts)), len(others))
            company = Segments(others.ravel(), others.ravel() + 1)
            return ~ends_gain(game, own.at(rows), company, rightwards=False).reshape(others.shape)

        first = np.full(game.n + 1, game.n)
        if len(own.starts):
            found = first_false(stays, np.zeros_like(own.starts), own.starts)
            first[own.starts] = np.where(found < own.starts, found, game.n)
        return np.minimum.accumulate(first[::-1])[::-1]
