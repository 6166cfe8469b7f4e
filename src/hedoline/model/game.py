"""A game: the values, the cost, and which moves are allowed."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any, cast

import numpy as np

from hedoline.model.arguments import one_of
from hedoline.model.costs.average import Average
from hedoline.model.costs.base import Cost, Evaluator, Members, SegmentEvaluator, top_total
from hedoline.model.costs.cutoff import Cutoff
from hedoline.model.costs.maximum import Max
from hedoline.model.errors import HedolineError, People
from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.integers import to_float
from hedoline.model.line import Line
from hedoline.model.rules.bounds import Bound, Rules
from hedoline.model.rules.conflicts import require_no_plain_conflict
from hedoline.model.rules.people import read_people_rules
from hedoline.model.rules.size_arguments import read_rules
from hedoline.model.values import read_values

Number = Fraction | float

COST_NAMES = ("avg", "max", "cutoff")
ISOLATIONS = ("happy", "unhappy")
LONG_FLOAT_ACCURACY = Fraction(1, 10**10)  # relative; the promise is ten times looser


class Game:
    """Agents with one value each, a cost, and the rules on who may be where. A game cannot be changed.

    Parameters
    ----------
    values : sequence
        One int, float, fraction, decimal or timedelta for each agent.
    k : int, optional
        The most groups there may be, in a Jump game. Without it, the size bounds decide.
    sizes : sequence of int, optional
        Fixed sizes in any order, which make it a Swap game.
    cost : "avg", "max", "cutoff" or a cost object
        What an agent minds about the others in its group.
    threshold : number, optional
        For "cutoff": the largest distance between friends.
    isolation : "happy" or "unhappy"
        Whether an agent who is alone pays nothing, or infinity.
    min_size, max_size : int or sequence of k ints, optional
        Nobody can leave a group at its minimum, nor join one at its maximum.
    together, apart : sequences of input indices, optional
        Each set must be in one group, or all in different groups.
    pinned : mapping from input index to name, optional
        These agents stay in the group of that name.
    utility : bool
        The paper's variant in which agents maximise the highest possible cost less their own.

    Examples
    --------
    >>> import hedoline as hl
    >>> hl.Game([1, 2, 3, 10, 11, 12], k=2, min_size=2, apart=[[0, 1]])
    Game(6 values, k=2, cost='avg', min_size=2, apart=((0, 1),))
    """

    line: Line
    rules: Rules
    n: int
    k: int
    sizes: tuple[int, ...] | None
    cost: Cost
    isolation: str
    min_size: Bound
    max_size: Bound
    together: tuple[People, ...]
    apart: tuple[People, ...]
    utility: bool

    def __init__(
        self,
        values: Any,
        k: int | None = None,
        *,
        sizes: Iterable[int] | None = None,
        cost: str | Cost = "avg",
        threshold: Any = None,
        isolation: str = "happy",
        min_size: int | Iterable[int] | None = None,
        max_size: int | Iterable[int] | None = None,
        together: Iterable[Iterable[int]] | None = None,
        apart: Iterable[Iterable[int]] | None = None,
        pinned: Mapping[int, Hashable] | None = None,
        utility: bool = False,
        _guests: int = 0,  # people without a value, whom the rules name by the indices from n on
    ) -> None:
        line = values if isinstance(values, Line) else Line(read_values(values))
        if utility not in (True, False):
            raise HedolineError(f"utility is {utility!r:.60}. Give True or False.")
        needs_company = one_of(isolation, ISOLATIONS, "isolation") == "unhappy" and not utility
        people = read_people_rules(together, apart, pinned, line.n + _guests)
        rules = read_rules(line.n + _guests, k, sizes, min_size, max_size, people, needs_company)
        require_no_plain_conflict(rules, line.n)
        self.__dict__.update(
            line=line,
            rules=rules,
            n=line.n,
            k=rules.k,
            sizes=rules.sizes,
            cost=_read_cost(cost, threshold),
            isolation=isolation,
            min_size=rules.min_size,
            max_size=rules.max_size,
            together=people.together,
            apart=people.apart,
            utility=bool(utility),
            _evaluators={},
        )
        if utility and not isinstance(self.cost, Average | Max | Cutoff):
            raise HedolineError(
                "Utility counts down from the highest possible cost, and a custom cost has no known highest. "
                "Use avg, max or cutoff, or leave out utility."
            )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A game cannot be changed. Make a new Game with another {name}.")

    def __repr__(self) -> str:
        parts = [f"{self.n} values", f"sizes={list(self.sizes)}" if self.sizes else f"k={self.k}"]
        parts.append(f"cost={self.cost.name!r}")
        if self.threshold is not None:
            parts.append(f"threshold={self.threshold}")
        if self.unhappy:
            parts.append(f"isolation={self.isolation!r}")
        for name in ("min_size", "max_size", "together", "apart", "pinned", "utility"):
            if given := getattr(self, name):
                parts.append(f"{name}={given!s:.80}")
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
    def pinned(self) -> Mapping[int, Hashable]:
        """The name of each pinned agent's group."""
        return MappingProxyType(self.rules.people.pinned)

    @property
    def unhappy(self) -> bool:
        """Whether agents mind being alone (UIS)."""
        return self.isolation == "unhappy"

    @cached_property
    def top(self) -> Fraction:
        """The highest built-in cost that anyone can pay in company."""
        return self.line.value(self.n - 1) - self.line.value(0) if self.cost.is_distance else Fraction(1)

    @property
    def cost_alone(self) -> Number:
        """What an agent who is alone pays: 0 under HIS; under UIS infinity, or `top` for a utility of 0."""
        if not self.unhappy:
            return Fraction(0)
        return self.top if self.utility else math.inf

    def total_alone(self, evaluator: Evaluator) -> int:
        """`cost_alone` in an evaluator's steps, with 0 in place of infinity."""
        if not (self.unhappy and self.utility):
            return 0
        return top_total(evaluator)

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

    def accurate_enough(
        self, measure: Evaluator | FixedPoint, cost: Number, agents: int | None = None
    ) -> bool:
        """Whether the cost of so many agents, by default all, is exact or a float that is nearly so."""
        error = measure.max_error * (agents or self.n) * measure.step
        return not error or (self._shown_as_float(cost) and error <= cost * LONG_FLOAT_ACCURACY)

    def total_cost(self, groups: Iterable[Members]) -> Number:
        """The social cost before any rounding for display: a fraction, or infinity."""
        groups = list(groups)
        alone = sum(len(members) == 1 for members in groups) if self.unhappy else 0
        if alone and self.rules.needs_company:
            return math.inf
        return self._cost_in_company(groups) + (alone * self.top if alone else 0)

    def _cost_in_company(self, groups: list[Members]) -> Fraction:
        ordered = self.line.ordered
        if self.cost.is_distance:
            groups = [members for members in groups if ordered[members[0]] != ordered[members[-1]]]

        if self.line.long_floats and groups:
            fine = self.evaluator(self.line.fine)
            if self.accurate_enough(fine, cost := fine.social_cost(groups)):
                return cost
        return self.exact_evaluator.social_cost(groups) if groups else Fraction(0)

    def reported(self, cost: Number) -> Number:
        """A cost as results show it: for a distance between long floats, a float if one can hold it."""
        return to_float(cost) if self.cost.is_distance and self._shown_as_float(cost) else cost

    def _shown_as_float(self, cost: Number) -> bool:
        return self.line.long_floats and (cost == 0 or 1e-300 < cost < 1e308)


def require_game(game: Any) -> Game:
    """The game, or an error for the common slip of passing bare values."""
    if not isinstance(game, Game):
        raise HedolineError(f"Expected a Game, not a {type(game).__name__}. Make one: Game(values, k=4).")
    return game


def variant(game: Game, **changes: Any) -> Game:
    """The game on the same values, with some arguments changed."""
    names = [
        "k",
        "sizes",
        "cost",
        "isolation",
        "min_size",
        "max_size",
        "together",
        "apart",
        "pinned",
        "utility",
    ]
    arguments = {name: getattr(game, name) for name in names}
    arguments["_guests"] = game.rules.count - game.n
    return Game(game.line, **arguments | changes)


def _read_cost(cost: Any, threshold: Any) -> Cost:
    if callable(cost) and not isinstance(cost, Cost):
        raise HedolineError("The cost is a bare function. Wrap it: cost=hedoline.CustomCost(function).")
    if not isinstance(cost, Cost) and one_of(cost, COST_NAMES, "cost") == "cutoff":
        return Cutoff(threshold)
    if threshold is not None:
        raise HedolineError("Only the cutoff cost has a threshold. Choose that cost, or give no threshold.")
    return cost if isinstance(cost, Cost) else {"avg": Average, "max": Max}[cost]()
