"""The stable ways to add one more segment to a state of the programme over pairs of cuts."""

from collections.abc import Callable

import numpy as np

from hedoline.algorithms.solve.cut_windows import Windows, may_use_fewer_groups
from hedoline.algorithms.solve.exact.equivalence import Equivalence
from hedoline.algorithms.solve.exact.free_segments import FreeSegments
from hedoline.algorithms.solve.exact.stable_ends import first_deserted_end, first_untempting_end
from hedoline.algorithms.solve.exact.states import Links, States
from hedoline.algorithms.stability.segment_ends import Segments, ends_gain
from hedoline.model.game import Game
from hedoline.model.integers import Array

_FEW_STATES = 200  # up to this many, merging or skipping some takes longer than it saves

# After each segment, the lowest end of the next at which nobody with company crosses the cut, and the stop.
NextEnds = Callable[[Segments], tuple[Array, Array]]


class Transitions:
    """The steps of one search.

    windows: where the cuts may lie. by_cost: whether the objective is social cost alone.
    next_ends: exact, in a game without bounds where nobody who is alone matters. It saves the bisections.
    """

    def __init__(self, game: Game, windows: Windows, by_cost: bool, next_ends: NextEnds | None) -> None:
        self._game, self._windows, self._next_ends = game, windows, next_ends
        self._equivalence = Equivalence(game)
        self._free = FreeSegments(game)
        self._cuts_slide = by_cost and not game.rules.bounded

    def following(self, states: States, group: int) -> tuple[States, Links]:
        """The states after adding the group with this number, and links from these states to them."""
        opened, links = self._opened(states, group)
        full_ends = states.last.ends + self._game.rules.upper[group]
        lowest, highest = self._windows.lowest[group + 1], self._windows.highest[group + 1]
        (parents,) = ((lowest <= full_ends) & (full_ends <= highest)).nonzero()
        if not len(parents):
            return opened, links
        filled, more_links = self._filled(states, group, parents)
        places = more_links.low + len(opened.full_since)
        children = States(
            Segments(*_joined(opened.last, filled.last)),
            Segments(*_joined(opened.last_open, filled.last_open)),
            np.append(opened.full_since, filled.full_since),
            np.append(opened.least_next_end, filled.least_next_end),
        )
        return children, Links(*_joined(links, Links(more_links.parents, places, places + 1)))

    def _opened(self, states: States, group: int) -> tuple[States, Links]:
        """Add a segment under its maximum."""
        game, cuts = self._game, states.last.ends
        lowest, highest = self._windows.lowest[group + 1], self._windows.highest[group + 1]
        low = np.maximum(np.maximum(cuts + max(game.rules.lower[group], 1), lowest), states.least_next_end)
        high = np.minimum(cuts + game.rules.upper[group], highest + 1)
        if self._next_ends and group:
            known_low, known_stop = self._next_ends(states.last)
            low, high = np.maximum(low, known_low), np.minimum(high, known_stop)
            (parents,) = (low < high).nonzero()
            ends = Links(parents, low[parents], high[parents])
        else:
            ends = _stable_open_ends(game, states, group, low, high)
        cuts = cuts[ends.parents]
        if not self._cuts_slide or len(cuts) < _FEW_STATES or not self._free.are_long:
            segments, links = _numbered(game, cuts, ends)
            zeros = np.zeros(len(segments.ends), dtype=np.int64)
            return States(segments, segments, zeros, zeros), links

        gaps = self._free.gaps(states.last.at(ends.parents), ends.low)
        closed_up = Links(ends.parents, gaps.closed_up(cuts, ends.low), gaps.closed_up(cuts, ends.high))
        segments, links = _numbered(game, cuts, closed_up)
        segments = gaps.reopened(segments)
        least_next_end = np.where(gaps.reach_the_top(segments), self._free.longest_ends[segments.ends] + 1, 0)
        return States(segments, segments, np.zeros_like(segments.ends), least_next_end), links

    def _filled(self, states: States, group: int, parents: Array) -> tuple[States, Links]:
        """Add a full segment to these parents. Each link leads to one state."""
        game, parents = self._game, _keeping_their_first(self._game, states, group, parents)
        before = states.at(parents)
        full = Segments(before.last.ends, before.last.ends + game.rules.upper[group])
        filled = States(full, before.last_open, before.full_since + 1, np.zeros_like(parents))
        places = np.arange(len(parents))
        if len(parents) > _FEW_STATES:
            kinds = full.ends, filled.full_since, self._equivalence.kinds(filled.last_open, full.ends)
            shape = game.n + 1, group + 2, game.n + 3
            _, firsts, places = np.unique(
                np.ravel_multi_index(kinds, shape), return_index=True, return_inverse=True
            )
            filled = filled.at(firsts)
        return filled, Links(parents, places, places + 1)


def _stable_open_ends(game: Game, states: States, group: int, low: Array, high: Array) -> Links:
    """Links from each state to the ends in [low, high) of an open segment that keeps it stable."""
    cuts, before = states.last.ends, states.last_open
    lower, sizes_before = game.rules.lower, before.sizes
    if states.full_since.any():
        low = _past_tempting_the_full(game, states, group, low, high)
    loose = sizes_before > lower[group - 1 - states.full_since]
    if len(rows := np.flatnonzero(loose & (low < high))):
        low[rows] = first_untempting_end(game, before.at(rows), cuts[rows], low[rows], high[rows])

    # Nobody leaves a segment at its minimum. Under UIS a singleton may, but only where it pays the most, so
    # if it stays, it would stay in any longer segment too.
    first_loose_end = np.maximum(low, cuts + max(lower[group], 1) + 1)
    stop = high.copy()
    if len(rows := np.flatnonzero((sizes_before > 0) & (first_loose_end < high))):
        stop[rows] = first_deserted_end(game, before.at(rows), cuts[rows], first_loose_end[rows], high[rows])
    if may_use_fewer_groups(game):
        rows = np.flatnonzero((sizes_before > 0) & (low == cuts + 1) & (low < high))
        leaves = ends_gain(game, Segments(cuts, low).at(rows), before.at(rows), rightwards=False)
        low[rows[leaves]] += 1
    parents = np.flatnonzero(low < stop)
    return Links(parents, low[parents], stop[parents])


def _past_tempting_the_full(game: Game, states: States, group: int, low: Array, high: Array) -> Array:
    """Raise `low` until the next segment tempts no last agent of the full segments just before it."""
    lower, upper = game.rules.lower, game.rules.upper
    behind_full = np.flatnonzero((states.full_since > 0) & (low < high))
    if not len(behind_full):
        return low
    # The full segments follow from the cut alone, so states with the same cut share the work.
    cuts, first, row_of = np.unique(states.last.ends[behind_full], return_index=True, return_inverse=True)
    lows, highs, counts = low[behind_full[first]], high[behind_full[first]], states.full_since[behind_full]
    depths = np.zeros(len(cuts), dtype=np.int64)
    np.maximum.at(depths, row_of, counts)
    groups = group - 1 - np.arange(depths.max())  # nearest first
    needed = np.repeat(lows[:, None], len(groups), axis=1)
    rows, steps = np.nonzero((np.arange(len(groups)) < depths[:, None]) & (upper[groups] > lower[groups]))
    if len(rows):
        starts = cuts[rows] - np.cumsum(upper[groups])[steps]
        full = Segments(starts, starts + upper[groups][steps])
        needed[rows, steps] = first_untempting_end(game, full, cuts[rows], lows[rows], highs[rows])
    raised = low.copy()
    raised[behind_full] = np.maximum.accumulate(needed, axis=1)[row_of, counts - 1]
    return raised


def _keeping_their_first(game: Game, states: States, group: int, parents: Array) -> Array:
    """The parents after which the first agent of a full segment would not leave for the last open one."""
    size = game.rules.upper[group]
    if size == game.rules.lower[group]:
        return parents
    asked = np.flatnonzero(states.last_open.sizes[parents] > 0)
    starts = states.last.ends[parents[asked]]
    leaves = ends_gain(game, Segments(starts, starts + size), states.last_open.at(parents[asked]), False)
    return np.delete(parents, asked[leaves])


def _numbered(game: Game, cuts: Array, ends: Links) -> tuple[Segments, Links]:
    """List the segments from each cut to a range of ends once, and turn the ends into places in that list."""
    least, stop = np.full(game.n + 1, game.n + 1), np.zeros(game.n + 1, dtype=np.int64)
    np.minimum.at(least, cuts, ends.low)
    np.maximum.at(stop, cuts, ends.high)
    counts = np.maximum(stop - least, 0)
    shifts = np.cumsum(counts) - stop  # from an end to its place
    starts = np.repeat(np.arange(game.n + 1), counts)
    segments = Segments(starts, np.arange(len(starts)) - shifts[starts])
    return segments, Links(ends.parents, ends.low + shifts[cuts], ends.high + shifts[cuts])


def _joined(first: tuple[Array, ...], second: tuple[Array, ...]) -> list[Array]:
    return [np.concatenate(pair) for pair in zip(first, second, strict=True)]
