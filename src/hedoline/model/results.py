"""What the library returns. Results are immutable and say how they were obtained."""

import math
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

from hedoline.model.costs.base import as_positions
from hedoline.model.game import Game, Number
from hedoline.model.integers import Array
from hedoline.model.notions import Stability
from hedoline.model.structure import Structure
from hedoline.model.views import Drawn, Shown


@dataclass(frozen=True, eq=False, repr=False)
class Group:
    """One group of a result. Iterating gives its exact values, ascending.

    Attributes
    ----------
    label : hashable
        Your label in a verdict. Elsewhere its pinned name, the name that it kept from a start, or its number.

    Examples
    --------
    >>> import hedoline as hl
    >>> group = hl.solve(hl.Game([10, 1, 2], k=2)).groups[0]
    >>> group, group.indices.tolist(), group.cost
    (Group(0, size=2, 1 to 2), [1, 2], Fraction(2, 1))
    """

    label: Hashable
    _structure: Structure
    _number: int

    @property
    def size(self) -> int:
        """How many members it has."""
        return len(self._structure.groups[self._number])

    @property
    def min(self) -> Fraction:
        """The lowest value."""
        return Fraction(self[0])

    @property
    def max(self) -> Fraction:
        """The highest value."""
        return Fraction(self[-1])

    @property
    def values(self) -> tuple[Fraction, ...]:
        """All values, ascending."""
        structure = self._structure
        return tuple(structure.game.line.values(as_positions(structure.groups[self._number])))

    @property
    def indices(self) -> Array:
        """The members' places in the input, by ascending value."""
        return self._structure.indices(self._number)

    @cached_property
    def cost(self) -> Number:
        """What the members pay together."""
        game = self._structure.game
        return game.reported(game.total_cost([self._structure.groups[self._number]]))

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Fraction]:
        return iter(self.values)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self.values[index]
        return self._structure.game.line.value(int(self._structure.groups[self._number][index]))

    def __repr__(self) -> str:
        write = self._structure.game.line.unit.format
        return f"Group({self.label!r}, size={self.size}, {write(self.min)} to {write(self.max)})"


@dataclass(frozen=True, eq=False, repr=False)
class Grouping(Drawn):
    """What all results with groups share."""

    _structure: Structure
    method: str
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    _names: tuple[Hashable, ...] | None = field(default=None, kw_only=True)

    @property
    def game(self) -> Game:
        """The game that this is a result of."""
        return self._structure.game

    @property
    def labels(self) -> Array:
        """Each agent's place in `groups`, in input order."""
        return self._structure.labels

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        """The groups by ascending values."""
        names = names_of(self)[: len(self._structure.groups)]
        return tuple(Group(name, self._structure, number) for number, name in enumerate(names))

    @property
    def social_cost(self) -> Number:
        """What all agents pay together."""
        return self.game.reported(self._structure.total_cost)

    @property
    def welfare(self) -> Number | None:
        """The sum of all utilities, or None unless the game is the utility variant."""
        welfare = self._structure.welfare
        return None if welfare is None else self.game.reported(welfare)

    @property
    def costs(self) -> Array:
        """What each agent pays, as floats in input order."""
        return self._structure.costs

    @property
    def is_sorted(self) -> bool:
        """Whether every group is a run of consecutive agents."""
        return self._structure.is_sorted


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Grouping):
    """An equilibrium, or under rules on people the nearest to one that was found.

    Attributes
    ----------
    stable : bool
        False only if rules on people left no equilibrium to be found. The rules hold all the same.
    none_exists : bool
        Whether a search has proven that there is no equilibrium.
    moved : tuple of int or None
        After regrouping from a start, the input indices of those who changed group.
    optimum_cost : number or None
        The proven optimum, where finding the equilibrium established it.
    steps : int or None
        How many moves the paper's algorithm made, where it ran.

    Examples
    --------
    >>> import hedoline as hl
    >>> solution = hl.solve(hl.Game([1, 2, 10, 12], k=2))
    >>> solution.stable, solution.labels.tolist(), solution.social_cost
    (True, [0, 0, 1, 1], Fraction(6, 1))
    """

    stable: bool
    optimum_cost: Number | None = None
    steps: int | None = None
    moved: tuple[int, ...] | None = field(default=None, kw_only=True)
    none_exists: bool = field(default=False, kw_only=True)


@dataclass(frozen=True, eq=False, repr=False)
class Optimum(Grouping):
    """The cheapest structure, or the best that was found.

    Attributes
    ----------
    proven : bool
        Whether no allowed structure is cheaper.
    stable : bool
    lower_bound : number or None
        No structure costs less.

    Examples
    --------
    >>> import hedoline as hl
    >>> best = hl.optimum(hl.Game([1, 1, 1, 4, 6, 8, 8], k=2))
    >>> best.social_cost, best.proven, best.stable
    (Fraction(28, 3), True, False)
    """

    proven: bool
    stable: bool
    lower_bound: Number | None


@dataclass(frozen=True)
class Move:
    """An improving jump or swap.

    Attributes
    ----------
    agent : int
        The mover's input index.
    source, target : hashable
        The groups' labels. A `target` of None is an empty group.
    before, after : number
        What the mover pays.
    partner, partner_before, partner_after : optional
        In a swap, the agent who goes the other way.
    companions : tuple of Move
        The moves that are made at the same time, by the rest of a party or a coalition.

    Examples
    --------
    >>> import hedoline as hl
    >>> next(hl.check(hl.Game([1, 9, 10], k=2), "aab").moves)
    Move(agent=1, source='a', target='b', before=Fraction(8, 1), after=Fraction(1, 1), ...)
    """

    agent: int
    source: Hashable
    target: Hashable
    before: Number
    after: Number
    partner: int | None = None
    partner_before: Number | None = None
    partner_after: Number | None = None
    companions: tuple["Move", ...] = field(default=(), kw_only=True, repr=False)


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Grouping):
    """Whether a grouping is stable, with the evidence. Its truth value is `stable`.

    Attributes
    ----------
    stable : bool
    failed : str or None
        The first notion of stability that fails: "jump", "swap", "core" or "strong".

    Examples
    --------
    >>> import hedoline as hl
    >>> verdict = hl.check(hl.Game([1, 9, 10], k=2), "aab")
    >>> bool(verdict), verdict.failed, [move.agent for move in verdict.witness]
    (False, 'jump', [1])
    """

    stable: bool
    _find_moves: Callable[[], Iterator[Move]]
    stability: Stability = field(default=Stability(), kw_only=True)
    failed: str | None = field(default=None, kw_only=True)

    @property
    def witness(self) -> tuple[Move, ...]:
        """One deviation that refutes the notion `failed`, with a move for each who takes part."""
        move = next(self.moves, None)
        return () if move is None else (replace(move, companions=()), *move.companions)

    @property
    def moves(self) -> Iterator[Move]:
        """Every improving jump or swap, or one coalition's move, found as you iterate. Each access starts afresh."""
        return self._find_moves()

    def __bool__(self) -> bool:
        return self.stable


@dataclass(frozen=True, eq=False, repr=False)
class Analysis(Shown):
    """The optimum against the best and the worst equilibrium.

    Attributes
    ----------
    optimum : Optimum
    best, worst : Solution or None
        None, like the prices, if there is no equilibrium of the kind that was asked for.
    count : int or None
        How many equilibria there are. It is None where sorted ones were compared without listing them.
    sorted_only : bool
    method : str

    Examples
    --------
    >>> import hedoline as hl
    >>> analysis = hl.analyze(hl.Game([1, 1, 1, 4, 6, 8, 8], k=2))
    >>> analysis.count, analysis.price_of_stability
    (1, Fraction(15, 14))
    """

    optimum: Optimum
    best: Solution | None
    worst: Solution | None
    count: int | None
    sorted_only: bool
    method: str
    stability: Stability = field(default=Stability(), kw_only=True)

    @property
    def price_of_anarchy(self) -> Number | None:
        """The worst equilibrium's cost over the optimum's; with utility, the optimum's welfare over its."""
        return self._price(self.worst)

    @property
    def price_of_stability(self) -> Number | None:
        """The same for the best equilibrium."""
        return self._price(self.best)

    def _price(self, equilibrium: Solution | None) -> Number | None:
        if equilibrium is None:
            return None
        game = equilibrium.game
        cost, least = equilibrium._structure.total_cost, self.optimum._structure.total_cost
        welfare, most = equilibrium._structure.welfare, self.optimum._structure.welfare
        return game.reported(price(cost, least) if welfare is None or most is None else price(most, welfare))

    @property
    def exact(self) -> bool:
        """Whether the prices are the game's own: all equilibria, against a proven optimum."""
        return self.optimum.proven and not self.sorted_only


@dataclass(frozen=True)
class Step:
    """One move of a run.

    Attributes
    ----------
    move : Move
    social_cost : number
        After the move.
    potential : tuple or None
        After the move, where the game has one.

    Examples
    --------
    >>> import hedoline as hl
    >>> (step,) = hl.dynamics(hl.Game([1, 9, 10], k=2), "aab").trace
    >>> step.move.agent, step.social_cost
    (1, Fraction(2, 1))
    """

    move: Move
    social_cost: Number
    potential: tuple[Number, ...] | None


@dataclass(frozen=True, eq=False, repr=False)
class Run(Grouping):
    """Where improving moves led.

    Attributes
    ----------
    outcome : "stable", "cycle" or "limit"
    start : result
        Moves name groups by their place in `start.groups`; groups opened later take the free numbers.
    start_potential : tuple or None
    trace : tuple of Step
    cycle_start : int or None
        After a cycle, the moves from `trace[cycle_start]` on lead back to where they began.

    Examples
    --------
    >>> import hedoline as hl
    >>> run = hl.dynamics(hl.Game([1, 9, 10], k=2), "aab")
    >>> run.outcome, run.steps, run.labels.tolist()
    ('stable', 1, [0, 1, 1])
    """

    outcome: str
    start: Grouping
    start_potential: tuple[Number, ...] | None
    trace: tuple[Step, ...]
    cycle_start: int | None

    @property
    def steps(self) -> int:
        """How many moves were made."""
        return len(self.trace)

    @property
    def stable(self) -> bool:
        """Whether the run ended in an equilibrium."""
        return self.outcome == "stable"


@dataclass(frozen=True, eq=False, repr=False)
class Cycle(Grouping):
    """Improving moves that lead from `labels` back to `labels`.

    Attributes
    ----------
    moves : tuple of Move
        Iterating gives them too.

    Examples
    --------
    >>> import hedoline as hl
    >>> cycle = hl.find_cycle(hl.Game([0, 1, 2], k=2, together=[[0, 2]]))
    >>> len(cycle) > 0 and all(move.after < move.before for move in cycle)
    True
    """

    moves: tuple[Move, ...]

    def __len__(self) -> int:
        return len(self.moves)

    def __iter__(self) -> Iterator[Move]:
        return iter(self.moves)


@dataclass(frozen=True, eq=False, repr=False)
class Choices(Drawn):
    """One solution for each of several k, and the k after which more groups help little, if there is one."""

    solutions: tuple[Solution, ...]
    elbow: int | None


def structure_of(result: Grouping) -> Structure:
    """A result's structure, for the other packages. It is no part of the public interface."""
    return result._structure


def names_of(result: Grouping) -> tuple[Hashable, ...]:
    """The label of each of a result's groups, those of guests alone included. Not public either."""
    return result._names or result._structure.names


def price(cost: Number, optimum: Number) -> Number:
    """cost / optimum: 1 where both are 0 or both infinite, and infinite where only the optimum is 0."""
    if cost == optimum:
        return Fraction(1)
    return math.inf if optimum == 0 or cost == math.inf else cost / optimum
