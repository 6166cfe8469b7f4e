"""A game: the values, the cost, and which moves are allowed."""

import math
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, cast

import numpy as np

from hedoline.model.arguments import one_of, whole_number
from hedoline.model.costs.average import Average
from hedoline.model.costs.base import Cost, Evaluator, Members, SegmentEvaluator
from hedoline.model.costs.cutoff import Cutoff
from hedoline.model.costs.maximum import Max
from hedoline.model.errors import HedolineError
from hedoline.model.integers import to_float
from hedoline.model.line import FixedPoint, Line
from hedoline.model.values import read_values

Number = Fraction | float

COST_NAMES = ("avg", "max", "cutoff")
ISOLATIONS = ("happy", "unhappy")
LONG_FLOAT_ACCURACY = Fraction(1, 10**10)  # relative; the promise is ten times looser


class Game:
    """Agents with one value each. Give `k` for a Jump game, or `sizes` for a Swap game.

    k: the most groups there may be.
    sizes: the groups' sizes, in any order.
    cost: "avg", "max", "cutoff" (with `threshold`) or a cost object.
    isolation: whether an agent who is alone is "happy" (pays 0) or "unhappy" (pays infinity).
    max_size: in a Jump game, nobody can join a group that has this many members.
    """

    line: Line
    n: int
    k: int
    sizes: tuple[int, ...] | None
    cost: Cost
    isolation: str
    max_size: int | None

    def __init__(
        self,
        values: Any,
        k: int | None = None,
        *,
        sizes: Iterable[int] | None = None,
        cost: str | Cost = "avg",
        threshold: Any = None,
        isolation: str = "happy",
        max_size: int | None = None,
    ) -> None:
        line = values if isinstance(values, Line) else Line(read_values(values))
        if sizes is not None:
            sizes = _read_sizes(sizes, line.n, k, max_size)
            k = len(sizes)
        elif k is None:
            raise HedolineError("Say how many groups there may be (k), or give the groups' sizes.")
        k = whole_number(k, "The number of groups, k,")
        if max_size is not None:
            max_size = whole_number(max_size, "The size limit")
            _require_room(line.n, k, max_size)
        self.__dict__.update(
            line=line,
            n=line.n,
            k=k,
            sizes=sizes,
            cost=_read_cost(cost, threshold),
            isolation=one_of(isolation, ISOLATIONS, "isolation"),
            max_size=max_size,
            _evaluators={},
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A game cannot be changed. Make a new Game with another {name}.")

    def __repr__(self) -> str:
        parts = [f"{self.n} values", f"sizes={list(self.sizes)}" if self.sizes else f"k={self.k}"]
        parts.append(f"cost={self.cost.name!r}")
        parts += [f"threshold={self.threshold}"] * (self.threshold is not None)
        parts += [f"isolation={self.isolation!r}"] * self.unhappy
        parts += [f"max_size={self.max_size}"] * (self.max_size is not None)
        return f"Game({', '.join(parts)})"

    @property
    def values(self) -> tuple[Fraction, ...]:
        """The exact values in input order. Durations are in seconds."""
        return tuple(self.line.values(self.line.to_input_order(np.arange(self.n))))

    @property
    def threshold(self) -> Fraction | None:
        """The Cutoff threshold, if the cost has one."""
        return self.cost.threshold

    @property
    def unhappy(self) -> bool:
        """Whether being alone costs infinity."""
        return self.isolation == "unhappy"

    @cached_property
    def room(self) -> int:
        """The most members that a group can have."""
        return min(self.max_size or self.n, self.n)

    @property
    def most_groups(self) -> int:
        """How many groups there can be."""
        return min(self.k, self.n)

    @property
    def fewest_groups(self) -> int:
        """How many groups the size limit calls for."""
        return -(-self.n // self.room)

    @property
    def must_isolate(self) -> bool:
        """Whether every structure leaves someone alone who is unhappy about it."""
        return self.unhappy and (1 in self.sizes if self.sizes else 2 * self.fewest_groups > self.n)

    def evaluator(self, fixed_point: FixedPoint) -> Evaluator:
        """The cost on this line, at least as accurate as the fixed-point form."""
        known: dict[FixedPoint, Evaluator] = self.__dict__["_evaluators"]
        if fixed_point not in known:
            # A cost that is no distance is exact on any fixed-point form, so one evaluator serves them all.
            shared = next(iter(known.values()), None) if not self.cost.is_distance else None
            known[fixed_point] = shared or self.cost.evaluator(self.line, fixed_point)
        return known[fixed_point]

    @property
    def fast_evaluator(self) -> Evaluator:
        """The fastest evaluator."""
        return self.evaluator(self.line.coarse if self.cost.is_distance else self.line.fine)

    @property
    def has_builtin_cost(self) -> bool:
        """Whether the cost is monotone with formulas on segments, so that the fast algorithms apply."""
        return isinstance(self.fast_evaluator, SegmentEvaluator)

    @property
    def segment_evaluator(self) -> SegmentEvaluator:
        """The fastest evaluator of a game that `has_builtin_cost`."""
        return cast(SegmentEvaluator, self.fast_evaluator)

    @property
    def exact_evaluator(self) -> Evaluator:
        """The evaluator with no error."""
        return self.evaluator(self.line.exact) if self.fast_evaluator.max_error else self.fast_evaluator

    def evaluators(self) -> Iterator[Evaluator]:
        """Ever more accurate evaluators, ending with the exact one. Each is built only when it is reached."""
        yield self.fast_evaluator
        if self.fast_evaluator.max_error:
            if self.line.fine is not self.line.coarse and self.line.fine.max_error:
                yield self.evaluator(self.line.fine)
            yield self.exact_evaluator

    def accurate_enough(self, evaluator: Evaluator | FixedPoint, social_cost: Number) -> bool:
        """Whether a social cost from this evaluator may stand: exact, or for long floats nearly so."""
        error = evaluator.max_error * self.n * evaluator.step
        return not error or (self.line.long_floats and error <= social_cost * LONG_FLOAT_ACCURACY)

    def total_cost(self, groups: Iterable[Members]) -> Number:
        """The social cost before any rounding for display: a fraction, or infinity."""
        groups = list(groups)
        if self.unhappy and any(len(members) == 1 for members in groups):
            return math.inf
        ordered = self.line.ordered
        if self.cost.is_distance:
            groups = [members for members in groups if ordered[members[0]] != ordered[members[-1]]]

        if self.line.long_floats and groups:
            fine = self.evaluator(self.line.fine)
            if self.accurate_enough(fine, cost := self.measure(fine, groups)):
                return cost
        return self.measure(self.exact_evaluator, groups) if groups else Fraction(0)

    @staticmethod
    def measure(evaluator: Evaluator, groups: Iterable[Members]) -> Fraction:
        """What the groups pay on one evaluator, with 0 for being alone."""
        return (
            sum(Fraction(evaluator.group_total(m), evaluator.divisor(len(m) - 1)) for m in groups)
            * evaluator.step
        )

    def reported(self, cost: Number) -> Number:
        """A cost as results show it: for a distance between long floats, a float if one can hold it."""
        if self.line.long_floats and self.cost.is_distance and (cost == 0 or 1e-300 < cost < 1e308):
            return to_float(cost)
        return cost


def require_game(game: Any) -> Game:
    """The game, or an error for the common slip of passing bare values."""
    if not isinstance(game, Game):
        raise HedolineError(f"Expected a Game, not a {type(game).__name__}. Make one: Game(values, k=4).")
    return game


def equal_sizes(n: int, k: int) -> tuple[int, ...]:
    """k sizes that sum to n and differ by at most one."""
    if whole_number(k, "The number of groups, k,") > n:
        raise HedolineError(f"{n} values cannot fill {k} groups. Ask for at most {n}.")
    size, larger = divmod(n, k)
    return (size + 1,) * larger + (size,) * (k - larger)


def _read_cost(cost: Any, threshold: Any) -> Cost:
    if callable(cost) and not isinstance(cost, Cost):
        raise HedolineError("The cost is a bare function. Wrap it: cost=hedoline.CustomCost(function).")
    if not isinstance(cost, Cost) and one_of(cost, COST_NAMES, "cost") == "cutoff":
        return Cutoff(threshold)
    if threshold is not None:
        raise HedolineError("Only the cutoff cost has a threshold. Choose that cost, or give no threshold.")
    return cost if isinstance(cost, Cost) else {"avg": Average, "max": Max}[cost]()


def _read_sizes(sizes: Any, n: int, k: Any, max_size: Any) -> tuple[int, ...]:
    if isinstance(sizes, str) or not np.iterable(sizes):
        raise HedolineError(f"sizes is {sizes!r:.60}. Give a list of whole numbers, such as [4, 5].")
    read = tuple(whole_number(size, "A group's size") for size in sizes)
    if sum(read) != n:
        raise HedolineError(f"The sizes sum to {sum(read)}, but there are {n} values. Make them sum to {n}.")
    if k is not None and k != len(read):
        raise HedolineError(f"k is {k}, but there are {len(read)} sizes. Leave out k: the sizes fix it.")
    if max_size is not None:
        raise HedolineError("Fixed sizes and a size limit do not go together. Give only one of them.")
    return read


def _require_room(n: int, k: int, max_size: int) -> None:
    if k * max_size < n:
        raise HedolineError(
            f"{k} groups with a size limit of {max_size} hold {k * max_size}, but there are {n} values. "
            f"Allow {-(-n // max_size)} groups, or raise the limit to {-(-n // k)}."
        )
