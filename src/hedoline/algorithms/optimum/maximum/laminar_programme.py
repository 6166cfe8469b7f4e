"""The Max-Jump optimum by a dynamic programme over all spans, in NumPy, so that a club needs no compiler.

In some optimum any two groups' spans are disjoint or nested: see "The Max optimum" in docs/theory.md.
A *block* is a group together with the groups nested in it. Between a block's two ends, each agent either
pays its distance to the farther end or lies in a smaller block.
"""

from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.game import Game
from hedoline.model.integers import SUM_BITS, Array, widened
from hedoline.model.structures.structure import Structure

LAMINAR_STEPS = 6_000_000_000  # n = 290 at k = 5
QUICK_STEPS = 400_000_000  # about as long as loading the compiler
_PYTHON_INTEGER_SLOWDOWN = 15


def laminar_is_quick(game: Game) -> bool:
    """Whether ruling out spans first would save no time."""
    return _steps(game) <= QUICK_STEPS


def laminar_fits(game: Game) -> bool:
    """Whether the programme is within its limit, provided that int64 is accurate enough."""
    return _steps(game) <= LAMINAR_STEPS


def laminar_optimum(game: Game) -> Structure | None:
    """An optimum of a Max-Jump game without a size limit, or None if Python integers would take too long."""
    if game.line.long_floats:
        rounded = game.line.fine.within(SUM_BITS - 2 - game.n.bit_length())
        found = _Programme(game, _ticks(game, rounded)).optimum()
        if game.accurate_enough(rounded, found.total_cost):
            return found
    ticks = _ticks(game, game.line.exact)
    if ticks.dtype == object and _steps(game) * _PYTHON_INTEGER_SLOWDOWN > LAMINAR_STEPS:
        return None
    return _Programme(game, ticks).optimum()


def _steps(game: Game) -> int:
    k = game.rules.most_groups
    return game.n**4 * k * (k - 1) // 24


def _ticks(game: Game, fixed_point: FixedPoint) -> Array:
    return widened(fixed_point.ticks, 2 * game.n + 2)


class _Ends(NamedTuple):
    """The lowest and the highest tick of each of several groups."""

    low: Array
    high: Array


class _Stretch(NamedTuple):
    """Positions that are yet to be dealt to at most so many groups, or left to the group around them."""

    start: int
    length: int
    groups: int
    around: _Ends | None


class _Programme:
    """blocks[c, m, i] is the cheapest block on the m positions from i, with at most c + 1 groups."""

    def __init__(self, game: Game, ticks: Array) -> None:
        n, self.k = game.n, game.rules.most_groups
        self.game, self.ticks = game, ticks
        self.never = n * int(ticks[-1]) + 1
        self.blocks = np.full((self.k, n + 1, n + 1), self.never, dtype=ticks.dtype)
        self.blocks[:, 1, :n] = self._alone()
        for length in range(2, n + 1):
            report("Nesting groups", (length / n) ** 3 * (4 - 3 * length / n))
            starts = np.arange(n - length + 1)
            low, high = ticks[starts], ticks[starts + length - 1]
            inner = self._sweep(starts + 1, length - 2, self.k - 1, _Ends(low, high))
            self.blocks[:, length, starts] = np.minimum(inner[:, -1] + 2 * (high - low), self.never)

    def _alone(self) -> int:
        if self.game.rules.needs_company:
            return self.never
        return int(self.ticks[-1]) if self.game.cost_alone else 0

    def _sweep(self, starts: Array, length: int, most: int, ends: _Ends | None) -> Array:
        """[c, p, s]: the cheapest way through p positions from starts[s], with at most c groups in blocks.

        Agents outside the blocks pay their distance to the farther of `ends`; with no ends there are none.
        """
        best = np.zeros((most + 1, length + 1, len(starts)), dtype=self.ticks.dtype)
        first = int(starts[0])
        for p in range(1, length + 1):
            best[:, p] = np.minimum(best[:, p - 1] + self._pay(starts + p - 1, ends), self.never)
            skipped = np.arange(p)
            windows = np.lib.stride_tricks.sliding_window_view(self.blocks[:most], len(starts), axis=2)
            last = windows[:, p - skipped, first + skipped]
            for extra in range(most):
                through = (best[: most - extra, :p] + last[extra]).min(axis=1)
                best[extra + 1 :, p] = np.minimum(best[extra + 1 :, p], through)
        return best

    def _pay(self, positions: Array, ends: _Ends | None) -> Any:
        if ends is None:
            return self.never
        return np.maximum(self.ticks[positions] - ends.low, ends.high - self.ticks[positions])

    def optimum(self) -> Structure:
        codes = np.zeros(self.game.n, dtype=np.int64)
        pending = [_Stretch(0, self.game.n, self.k, None)]
        while pending:
            start, p, most, ends = pending.pop()
            best = self._sweep(np.array([start]), p, most, ends)[:, :, 0]
            while p:
                if best[most, p] == best[most, p - 1] + self._pay(np.array([start + p - 1]), ends):
                    p -= 1
                    continue
                extra, q = next(
                    (extra, q)
                    for extra in range(most)
                    for q in range(p)
                    if best[most, p] == best[most - extra - 1, q] + self.blocks[extra, p - q, start + q]
                )
                low, high = start + q, start + p - 1
                codes[low : high + 1] = codes.max() + 1
                if high - low > 1:
                    around = _Ends(self.ticks[[low]], self.ticks[[high]])
                    pending.append(_Stretch(low + 1, high - low - 1, extra, around))
                most, p = most - extra - 1, q
        return Structure.of_codes(self.game, codes)
