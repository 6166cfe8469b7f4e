"""What the algorithms may ask of a cost."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any, ClassVar, NamedTuple

import numpy as np

from hedoline.model.fixed_point.forms import FixedPoint
from hedoline.model.fixed_point.long_sums import BLOCK
from hedoline.model.integers import Array
from hedoline.model.line import Line

Members = range | Array  # ascending positions
SegmentCost = Callable[[Any, Any, Any, Any, bool], tuple[Any, Any]]

_SHORT_LINE = 1500


class Windows(NamedTuple):
    """Each agent would replace those of another group's members that come before `low`, or from `high` on."""

    low: Array
    high: Array


class Cost(ABC):
    """How much an agent minds the others in its group. Being alone is the game's business."""

    name: str
    is_distance: bool = False  # whether costs are in the unit of the values
    threshold: Fraction | None = None

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A cost cannot be changed. Make a new one with another {name}.")

    def __repr__(self) -> str:
        return f"<cost {self.name}>"

    @abstractmethod
    def __call__(self, value: Fraction, others: Sequence[Fraction]) -> Fraction:
        """The definition: what an agent with this value pays among at least one other."""

    @abstractmethod
    def evaluator(self, line: Line, fixed_point: FixedPoint) -> "Evaluator":
        """This cost on one line, to the accuracy of the fixed-point form or better."""


class Evaluator(ABC):
    """A cost on one line. A cost is total / divisor * step, give or take `max_error` steps."""

    step: Fraction = Fraction(1)
    max_error: int = 0
    averaged: ClassVar[bool] = False

    def __init__(self, line: Line) -> None:
        self.line = line

    def divisor(self, others: Any) -> Any:
        """What a total is divided by, among this many others."""
        if isinstance(others, np.ndarray):
            return np.maximum(others, 1) if self.averaged else np.ones_like(others)
        return max(others, 1) if self.averaged else 1

    @abstractmethod
    def totals(self, members: Array, agents: Array) -> Array:
        """Each agent's total among the members other than itself; 0 where there are none."""

    def totals_replacing(self, members: Array, agents: Array, leavers: Array) -> Array:
        """Each outside agent's total among the members, once its own leaver has left them."""
        totals = np.empty(len(agents), dtype=object)
        for leaver in np.unique(leavers):
            totals[leavers == leaver] = self.totals(members[members != leaver], agents[leavers == leaver])
        return totals

    def group_total(self, members: Members) -> int | Fraction:
        """The sum of the members' own totals."""
        positions = as_positions(members)
        return sum(self.totals(positions, positions).tolist())

    def group_totals(self, groups: list[Members]) -> list[Any]:
        """`group_total` of each."""
        return [self.group_total(members) for members in groups]

    def social_cost(self, groups: Iterable[Members]) -> Fraction:
        """What the groups pay, with 0 for being alone."""
        groups = list(groups)
        divisors = [self.divisor(len(members) - 1) for members in groups]
        common = math.lcm(*divisors)
        totals = zip(self.group_totals(groups), divisors, strict=True)
        return Fraction(sum(total * (common // divisor) for total, divisor in totals), common) * self.step

    @abstractmethod
    def totals_by_count(self, counts: Array, holders: Array, agent: int) -> Array:
        """The agent's total among counts[s, d] others with the value at position holders[d], for each s."""


class SegmentEvaluator(Evaluator):
    """A monotone cost with constant-time formulas on segments, which every fast algorithm builds on.

    `cost_in_segment(tables, x, start, end, rightwards)` gives (total, divisor) for agent x and a segment on
    that side of it. Inside the segment, it gives at most what x would pay among the segment's members on
    that side. It is a `kernel`, written so that it works on numbers and on arrays, which it broadcasts.
    """

    cost_in_segment: SegmentCost

    @property
    @abstractmethod
    def tables(self) -> tuple[Any, ...]:
        """The arrays that `cost_in_segment` reads."""

    def group_totals(self, groups: list[Members]) -> list[Any]:
        spans = [
            (members.start, members.stop) for members in groups if isinstance(members, range) and members
        ]
        if not groups or len(spans) < len(groups):
            return super().group_totals(groups)
        return list(self.segment_totals(*np.array(spans).T).tolist())

    def free_end(self, start: int) -> int:
        """The end of the longest segment from `start` in which nobody pays."""
        return int(self.free_ends(start))

    def free_ends(self, starts: Array | int) -> Array:
        """The same for many starts."""
        return np.searchsorted(self.line.ordered, self.line.ordered[starts], "right")

    @abstractmethod
    def segment_totals(self, starts: Array, ends: Array) -> Array:
        """`group_total` of each segment. The arrays broadcast, and an empty segment's total means nothing."""

    @abstractmethod
    def swap_windows(self, own: Array, other: Array, margin: int) -> Windows:
        """Whom each of `own` would replace in `other`, for a gain of more than `margin` steps.

        Both groups have at least two members.
        """


class DistanceEvaluator(SegmentEvaluator):
    """A cost that is a distance, read off a fixed-point form."""

    def __init__(self, line: Line, fixed_point: FixedPoint) -> None:
        super().__init__(line)
        self.fixed_point, self.step, self.max_error = fixed_point, fixed_point.step, fixed_point.max_error

    @property
    def ticks(self) -> Array:
        """The fixed-point form's ticks."""
        return self.fixed_point.ticks

    def are_few(self, starts: Array, ends: Array) -> bool:
        """Whether these segments are better summed from blocks than from tables over every position."""
        both = np.broadcast(starts, ends)
        return self.line.n > _SHORT_LINE and both.ndim == 1 and both.size * BLOCK < 4 * self.line.n


def top_total(evaluator: Evaluator) -> int:
    """The most that anyone pays in company under a built-in cost, in the evaluator's steps."""
    return int(evaluator.ticks[-1]) if isinstance(evaluator, DistanceEvaluator) else 1


def as_positions(members: Members) -> Array:
    """The members as an array."""
    return np.arange(members.start, members.stop) if isinstance(members, range) else members


def pick(by_position: Array, members: Members) -> Array:
    """The members' items, without a copy where they are a segment."""
    return by_position[members.start : members.stop] if isinstance(members, range) else by_position[members]
