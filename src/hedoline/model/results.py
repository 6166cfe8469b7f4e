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
    """One group. Iterating gives its exact values, ascending."""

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
    """An equilibrium.

    optimum_cost: the proven optimum, where finding the equilibrium established it.
    steps: how many moves the paper's algorithm made, where it ran.
    """

    stable: bool
    optimum_cost: Number | None = None
    steps: int | None = None
    moved: tuple[int, ...] | None = field(default=None, kw_only=True)
    none_exists: bool = field(default=False, kw_only=True)


@dataclass(frozen=True, eq=False, repr=False)
class Optimum(Grouping):
    """The cheapest structure if `proven`, else the best found. No structure costs under `lower_bound`."""

    proven: bool
    stable: bool
    lower_bound: Number | None


@dataclass(frozen=True)
class Move:
    """An improving jump or swap. Agents are input indices; a `target` of None is an empty group.

    In a swap, `partner` goes the other way.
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
    """Whether a grouping is stable, with the evidence."""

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
        """Every improving move, found as you iterate. Each access starts afresh."""
        return self._find_moves()

    def __bool__(self) -> bool:
        return self.stable


@dataclass(frozen=True, eq=False, repr=False)
class Analysis(Shown):
    """The optimum against the best and worst equilibrium.

    With `sorted_only`, those two are among sorted structures, and `count` is None.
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
    """A move, and the social cost and potential after it. `potential` is None where the game has none."""

    move: Move
    social_cost: Number
    potential: tuple[Number, ...] | None


@dataclass(frozen=True, eq=False, repr=False)
class Run(Grouping):
    """Where improving moves led: the `outcome` is "stable", "cycle" or "limit".

    Moves name groups by their place in `start.groups`; groups opened later take the free numbers.
    After a cycle, the moves from `trace[cycle_start]` on lead back to where they began.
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
    """Improving moves that lead from `labels` back to `labels`."""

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
