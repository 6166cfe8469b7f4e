"""Costs that a user defines by a function, and the paper's suggestions, defined that way."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from hedoline.model.arguments import whole_number
from hedoline.model.costs.base import Cost, Evaluator
from hedoline.model.errors import HedolineError
from hedoline.model.integers import Array
from hedoline.model.line import FixedPoint, Line
from hedoline.model.values import exact_number


class CustomCost(Cost):
    """A cost from `function(value, others)`. It works as a decorator too.

    The function gets fractions, with the others ascending and never empty, and returns a finite number
    that is not negative.
    """

    _function: Callable[[Fraction, Sequence[Fraction]], Any]

    def __init__(self, function: Callable[[Fraction, Sequence[Fraction]], Any], name: str = "") -> None:
        if not callable(function):
            raise HedolineError(f"{function!r:.60} is not a function. Give one of (value, others).")
        vars(self).update(_function=function, name=name or getattr(function, "__name__", "custom"))

    def __call__(self, value: Fraction, others: Sequence[Fraction]) -> Fraction:
        result = self._function(value, tuple(sorted(others)))
        cost = result if type(result) is Fraction else exact_number(result, f"A result of {self.name}")
        if cost < 0:
            raise HedolineError(f"{self.name} gave the cost {cost}. Add a constant so that none is negative.")
        return cost

    def evaluator(self, line: Line, fixed_point: FixedPoint) -> Evaluator:
        return _CustomEvaluator(line, self)


class _CustomEvaluator(Evaluator):
    def __init__(self, line: Line, cost: Cost) -> None:
        super().__init__(line)
        self._cost, self._values = cost, line.values(np.arange(line.n))

    def totals(self, members: Array, agents: Array) -> Array:
        group = members.tolist()
        totals = [self._among(agent, [m for m in group if m != agent]) for agent in agents.tolist()]
        return np.array(totals, dtype=object)

    def totals_by_count(self, counts: Array, holders: Array, agent: int) -> Array:
        return np.array([self._among(agent, holders.repeat(row).tolist()) for row in counts], dtype=object)

    def _among(self, agent: int, others: list[int]) -> Fraction:
        values = self._values
        return self._cost(values[agent], [values[other] for other in others]) if others else Fraction(0)


def pair_average(valuation: Callable[[Fraction, Fraction], Any], name: str = "pair average") -> CustomCost:
    """The mean of a symmetric `valuation(a, b)` over the others: a modified fractional hedonic game."""
    if not callable(valuation):
        raise HedolineError(f"{valuation!r:.60} is not a function. Give one of two values.")
    return CustomCost(partial(_mean_valuation, valuation), name)


def mean_squared_distance() -> CustomCost:
    """The mean squared distance to the others."""
    return pair_average(_squared_distance, "mean squared distance")


def nearest_neighbours(count: int) -> CustomCost:
    """The mean distance to the `count` nearest others, or to all of them where there are fewer."""
    count = whole_number(count, "The number of neighbours")
    return CustomCost(partial(_mean_of_nearest, count), f"{count} nearest neighbours")


def _mean_valuation(valuation: Callable[..., Any], value: Fraction, others: Sequence[Fraction]) -> Fraction:
    total = Fraction(0)
    for other in others:
        worth = valuation(value, other)
        if worth != valuation(other, value):
            raise HedolineError(
                f"The valuation of ({value}, {other}) differs from that of ({other}, {value}). "
                "Make it symmetric, or define the cost with CustomCost."
            )
        total += exact_number(worth, "A valuation")
    return total / len(others)


def _squared_distance(a: Fraction, b: Fraction) -> Fraction:
    return (a - b) ** 2


def _mean_of_nearest(count: int, value: Fraction, others: Sequence[Fraction]) -> Fraction:
    nearest = sorted(abs(value - other) for other in others)[:count]
    return Fraction(sum(nearest), len(nearest))
