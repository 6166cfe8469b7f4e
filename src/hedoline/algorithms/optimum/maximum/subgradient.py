"""Raise the Lagrangian bound by subgradient steps, until so few spans survive it that all can be searched.

Floats only steer: any multipliers give a true bound, and each bound is computed in integers. The steps are
those of the volume algorithm, which follows a running mean of the subgradients.
"""

import math
from typing import NamedTuple

import numpy as np

from hedoline.algorithms import compiler
from hedoline.algorithms.optimum.maximum.restricted_programme import (
    Nesting,
    cheapest_nesting,
    in_order,
    restricted_steps,
)
from hedoline.algorithms.optimum.maximum.span_relaxation import Points, Relaxation, Span, steps_a_pass
from hedoline.algorithms.progress import report
from hedoline.model.integers import Array

EFFORT = 60_000_000_000  # steps, for the passes together
LAST_SEARCH = 20_000_000_000  # steps, for the survivors once the bound has stopped rising
MULTIPLIER_SUM = 8  # times the known cost, at most: this keeps every sum within int64
_MOST_PASSES = 3000
_PASSES_A_ROUND = 25
_MOST_SURVIVORS = 200_000
_NEWEST_SHARE = 0.1  # of the running mean
_FIRST_STRIDE, _LONGEST_STRIDE, _SHORTEST_STRIDE = 0.1, 2.0, 1e-4
_LENGTHEN, _SHORTEN, _PATIENCE = 1.15, 2 / 3, 10


class Outcome(NamedTuple):
    """No structure costs under `bound`. `nesting` is None unless it beats the cost that was known."""

    bound: int
    nesting: Nesting | None
    closed: bool  # whether the bound is within the tolerance of the best cost


def close_gap(points: Points, k: int, known_cost: int, guess: Array, tolerance: int) -> Outcome:
    """Search until nothing can be cheaper than the best structure by the tolerance, or the effort is spent.

    guess: roughly what an agent at each point pays.
    """
    pass_steps = steps_a_pass(len(points.ticks), k)
    rounds = max(1, min(_MOST_PASSES, EFFORT // pass_steps) // _PASSES_A_ROUND)
    compiler.expect(pass_steps * _PASSES_A_ROUND)
    ascent = _Ascent(points, k, known_cost, guess)
    cost, nesting = known_cost, None
    for done in range(1, rounds + 1):
        seen = set(nesting.spans if nesting else ())
        for passes in range(_PASSES_A_ROUND):
            if ascent.best.bound > cost - tolerance:
                break
            report("Raising the lower bound", (done - 1 + passes / _PASSES_A_ROUND) / rounds)
            seen.update(ascent.step(cost))
        if restricted_steps(listed := in_order(seen), k) <= pass_steps * _PASSES_A_ROUND:
            nesting = cheapest_nesting(points, k, listed, cost) or nesting
            cost = nesting.cost if nesting else cost
        if ascent.best.bound > cost - tolerance:
            return Outcome(ascent.best.bound, nesting, closed=True)

        # Search the survivors once that takes no longer than the passes have so far.
        is_last = done == rounds or ascent.has_stalled
        affordable = LAST_SEARCH if is_last else min(LAST_SEARCH, done * _PASSES_A_ROUND * pass_steps)
        survivors = ascent.best.survivors(cost - tolerance, _MOST_SURVIVORS)
        if survivors is not None and restricted_steps(survivors, k) <= affordable:
            nesting = cheapest_nesting(points, k, survivors, cost) or nesting
            return Outcome(min(cost - tolerance + 1, nesting.cost if nesting else cost), nesting, closed=True)
        if is_last:
            break
    return Outcome(ascent.best.bound, nesting, closed=False)


class _Ascent:
    """Each step starts from the multipliers of the best bound so far."""

    def __init__(self, points: Points, k: int, known_cost: int, guess: Array) -> None:
        self._points, self._k, self._known_cost = points, k, known_cost
        self._floor = 0.1 * known_cost / int(points.weights.sum())  # a tenth of the mean cost
        self.best = self._relaxed(2 * guess + self._floor)
        self._memberships = self.best.memberships().astype(float)
        self._stride, self._failures = _FIRST_STRIDE, 0

    @property
    def has_stalled(self) -> bool:
        return self._stride < _SHORTEST_STRIDE

    def step(self, cost: int) -> list[Span]:
        """Aim at this cost, as in Polyak's rule. Returns the spans that the new multipliers choose."""
        slack = 1 - self._memberships
        # Multipliers in a heavy tail are far larger than the rest, so each moves in proportion to itself.
        direction = (self.best.multipliers + self._floor) * slack
        slope = self._weighted_sum(direction * slack)
        length = self._stride * (cost - self.best.bound) / slope if slope else 0
        tried = self._relaxed(self.best.multipliers + length * direction)
        self._memberships += _NEWEST_SHARE * (tried.memberships() - self._memberships)
        if tried.bound > self.best.bound:
            self.best, self._failures = tried, 0
            self._stride = min(self._stride * _LENGTHEN, _LONGEST_STRIDE)
        else:
            self._failures += 1
            if self._failures % _PATIENCE == 0:
                self._stride *= _SHORTEN
        return tried.spans

    def _relaxed(self, multipliers: Array) -> Relaxation:
        multipliers = np.maximum(multipliers, 0)
        excess = self._weighted_sum(multipliers) / (MULTIPLIER_SUM * self._known_cost)
        return Relaxation(self._points, self._k, (multipliers / max(1, excess)).astype(np.int64))

    def _weighted_sum(self, terms: Array) -> float:
        return math.fsum((self._points.weights * terms).tolist())  # the same on every machine, unlike BLAS
