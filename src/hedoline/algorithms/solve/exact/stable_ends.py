"""Where a segment that starts at a given cut may end, so that nobody jumps between it and an earlier one.

As a segment grows to the right, it tempts earlier agents less, and its own first agent pays more (the paper's
Definition 3.4). So each condition holds on one side of some end. Floats find that end, and wherever they
leave any doubt, exact comparisons go on from there.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from hedoline.algorithms.stability.segment_ends import Segments, end_pays, end_would_pay, ends_gain
from hedoline.model.costs.base import top_total
from hedoline.model.game import Game
from hedoline.model.integers import Array

_PROBES_AT_ONCE = 2048  # below this many, an array operation takes about as long whatever its length
_FLOAT_BITS = 50  # of a quotient that can be trusted


def first_untempting_end(game: Game, own: Segments, cuts: Array, low: Array, high: Array) -> Array:
    """For each row, the least end in [low, high) at which the last agent of `own` stays out; or else high."""
    evaluator, margin = game.fast_evaluator, _margin(game)
    pays = np.divide(*end_pays(game, evaluator, own, rightwards=True))

    def would_pay(ends: Array) -> Any:
        return np.divide(*end_would_pay(evaluator, own, Segments(cuts, ends), rightwards=True))

    def tempts(rows: Array, ends: Array) -> Array:
        return ends_gain(game, own.at(rows), Segments(cuts[rows], ends), rightwards=True)

    tempting_below = pays - margin
    found = first_false(lambda ends: would_pay(ends) < tempting_below, low, high)
    if not margin:
        return found
    return _settled(tempts, found, high, doubtful=would_pay(np.minimum(found, high - 1)) < pays + margin)


def first_deserted_end(game: Game, other: Segments, cuts: Array, low: Array, high: Array) -> Array:
    """For each row, the least end in [low, high) where the first agent leaves for `other`; or else high."""
    evaluator, margin = game.fast_evaluator, _margin(game)
    would_pay = np.divide(*end_would_pay(evaluator, Segments(cuts, low), other, rightwards=False))

    def pays(ends: Array) -> Any:
        return np.divide(*end_pays(game, evaluator, Segments(cuts, ends), rightwards=False))

    def stays(rows: Array, ends: Array) -> Array:
        return ~ends_gain(game, Segments(cuts[rows], ends), other.at(rows), rightwards=False)

    staying_up_to = would_pay - margin
    found = first_false(lambda ends: pays(ends) <= staying_up_to, low, high)
    if not margin:
        return found
    return _settled(stays, found, high, doubtful=pays(np.minimum(found, high - 1)) <= would_pay + margin)


def _margin(game: Game) -> float:
    """How far a difference of two costs in floats can be from the truth.

    It is 0 where floats order all costs rightly: two that differ do so by at least 1 / n**2.
    """
    evaluator = game.fast_evaluator
    top = top_total(evaluator)
    if not evaluator.max_error and top * game.n**2 < 2**_FLOAT_BITS:
        return 0
    return 2 * evaluator.max_error + top * 2.0**-_FLOAT_BITS


def _settled(holds: Callable[[Array, Array], Array], found: Array, high: Array, doubtful: Array) -> Array:
    """Go on with the exact test `holds(rows, ends)` in the doubtful rows."""
    rows = np.flatnonzero(doubtful & (found < high))
    if len(rows):

        def test(ends: Array) -> Array:
            return holds(np.tile(rows, len(ends)), ends.ravel()).reshape(ends.shape)

        found[rows] = first_false(test, found[rows], high[rows], probes_at_once=1)
    return found


def first_false(
    test: Callable[[Array], Array], low: Array, high: Array, probes_at_once: int = _PROBES_AT_ONCE
) -> Array:
    """Search all rows at once for the first value in [low, high) that fails, or high. No range is empty.

    This is bisection, with several probes a round where the rows are few. `test` gets a column for each row.
    """
    most_probes = max(1, probes_at_once // len(low))
    unknown, last = int((high - low).max()), high - 1
    while unknown:
        probes = min(most_probes, unknown)
        stride = unknown // (probes + 1) + 1
        offsets = np.arange(stride - 1, stride * probes, stride)
        low = low + stride * test(np.minimum(low + offsets[:, None], last)).sum(axis=0)
        unknown = stride - 1
    return np.asarray(np.minimum(low, high))
