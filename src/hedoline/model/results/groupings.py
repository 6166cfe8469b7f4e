"""Results that are a grouping and no more."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from hedoline.model.costs.base import as_positions
from hedoline.model.game import Game, Number
from hedoline.model.integers import Array
from hedoline.model.results.views import Drawn
from hedoline.model.rules.notions import Stability
from hedoline.model.structures.structure import Structure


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
    stability: Stability = field(default=Stability(), kw_only=True)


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
