"""Costs that a user defines by a function, and the paper's suggestions, defined that way."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any

import numpy as np

from hedoline.model.arguments import whole_number
from hedoline.model.costs.base import Cost, Evaluator
from hedoline.model.errors import HedolineError
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.integers import Array
from hedoline.model.line import Line
from hedoline.model.values import exact_number


class CustomCost(Cost):
    """A cost defined by a function. It works as a decorator too.

    The fast algorithms need a built-in cost, so games with this one are searched and must be small.
    An equilibrium is certain to exist only if the cost is monotone, which `find_violation` tests.

    Parameters
    ----------
    function : callable
        `function(value, others)` is what an agent with that value pays: a finite number that is not negative.
        It gets fractions, and the others are ascending and never empty.
    name : str, optional
        The cost's name in results. The default is the function's.

    Examples
    --------
    >>> import hedoline as hl
    >>> @hl.CustomCost
    ... def behind_the_best(value, others):
    ...     return max(value - others[0], 0)
    >>> hl.solve(hl.Game([1, 2, 3, 10, 11], k=2, cost=behind_the_best)).stable
    True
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
    """The mean of a symmetric valuation over the others, which makes a modified fractional hedonic game.

    Parameters
    ----------
    valuation : callable
        `valuation(a, b)` is how much agents with these values mind each other. It gets fractions.
    name : str, optional
        The cost's name in results.

    Returns
    -------
    CustomCost

    Examples
    --------
    >>> import hedoline as hl
    >>> capped = hl.pair_average(lambda a, b: min(abs(a - b), 5), "capped distance")
    >>> hl.check(hl.Game([0, 1, 20], k=1, cost=capped), [0, 0, 0]).costs.tolist()
    [3.0, 3.0, 5.0]
    """
    if not callable(valuation):
        raise HedolineError(f"{valuation!r:.60} is not a function. Give one of two values.")
    return CustomCost(partial(_mean_valuation, valuation), name)


def mean_squared_distance() -> CustomCost:
    """The mean squared distance to the others.

    Returns
    -------
    CustomCost

    Examples
    --------
    >>> import hedoline as hl
    >>> game = hl.Game([0, 1, 3], k=1, cost=hl.mean_squared_distance())
    >>> hl.check(game, [0, 0, 0]).costs.tolist()
    [5.0, 2.5, 6.5]
    """
    return pair_average(_squared_distance, "mean squared distance")


def nearest_neighbours(count: int) -> CustomCost:
    """The mean distance to the nearest others.

    Parameters
    ----------
    count : int
        How many of the nearest count. In a smaller group, all the others do.

    Returns
    -------
    CustomCost

    Examples
    --------
    >>> import hedoline as hl
    >>> game = hl.Game([0, 1, 3], k=1, cost=hl.nearest_neighbours(1))
    >>> hl.check(game, [0, 0, 0]).costs.tolist()
    [1.0, 1.0, 2.0]
    """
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
