"""A result together with what its reader calls the people and the groups in it."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any, NamedTuple

from hedoline.model.errors import RuleError
from hedoline.model.game import Game
from hedoline.model.results import (
    Analysis,
    Choices,
    Grouping,
    Move,
    Solution,
    Verdict,
    names_of,
    structure_of,
)
from hedoline.model.rules.notions import Stability
from hedoline.model.structures.breaches import breaches

NO_STABLE_GROUPING = "No stable grouping"


class Regrouped(NamedTuple):
    """Someone who is in another group than before."""

    person: int
    source: str
    target: str


class Equilibria(NamedTuple):
    """A game's equilibria, cheapest first. They are all of them if `complete`."""

    game: Game
    found: tuple[Solution, ...]
    complete: bool
    sorted_only: bool
    stability: Stability


def _agents(people: Sequence[int]) -> list[str]:
    return [f"agent {person}" for person in people]


@dataclass(frozen=True, eq=False)
class Named:
    """What every summary, picture and page is made from. People are the game's input indices."""

    result: Any
    people_names: Callable[[Sequence[int]], list[str]] = _agents
    in_python: bool = True  # where groups go by their labels, and count from 0
    from_file: bool = False  # then the reader is likely an organiser, to whom a total cost says nothing
    category: str = ""
    notes: tuple[str, ...] = ()  # beyond the result's own
    leavers: Verdict | None = None  # the check of an unstable solution, labelled by group numbers
    regrouped: tuple[Regrouped, ...] | None = None
    newcomers: tuple[int, ...] = ()  # who had no group before
    renames: Mapping[str, str] = field(default_factory=dict)

    @property
    def first_number(self) -> int:
        """What groups count from."""
        return 0 if self.in_python else 1

    @cached_property
    def grouping(self) -> Grouping | None:
        """The groups that stand for the result. There are none if it says that no equilibrium exists."""
        result = self.result
        if isinstance(result, Analysis):
            return result.best
        if isinstance(result, Choices):
            stable = [each for each in result.solutions if each.stable] or result.solutions
            return next((each for each in stable if each.game.k == result.elbow), stable[-1])
        if isinstance(result, Equilibria):
            return next(iter(result.found), None)
        grouping: Grouping = result
        return grouping

    @property
    def game(self) -> Game:
        """The game that was played; of several, that of `grouping`."""
        if self.grouping is not None:
            return self.grouping.game
        game: Game = self.result.optimum.game if isinstance(self.result, Analysis) else self.result.game
        return game

    @property
    def stable(self) -> bool:
        """Whether the exact check has passed `grouping`."""
        return bool(getattr(self.grouping, "stable", False)) and not self.breaches

    @property
    def all_notes(self) -> tuple[str, ...]:
        """The result's notes but the one that repeats its verdict, and those added to it."""
        own = getattr(self.result, "notes", ())
        return (*(note for note in own if not note.startswith(NO_STABLE_GROUPING)), *self.notes)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The name of each group of `grouping`, with those that hold only people without a value last."""
        return () if self.grouping is None else self.names_in(self.grouping)

    def names_in(self, grouping: Grouping) -> tuple[str, ...]:
        """A group keeps a name that was given as text. Any other is numbered, within its category."""
        labels = names_of(grouping)
        if self.in_python:
            return tuple(map(str, labels))
        names = {place: label for place, label in enumerate(labels) if isinstance(label, str)}
        taken = set(names.values())
        for place in range(len(labels)):
            if place not in names and self._numbered(place + 1) not in taken:
                names[place] = self._numbered(place + 1)
        taken.update(names.values())
        free = (name for name in map(self._numbered, count(1)) if name not in taken)
        listed = (names[place] if place in names else next(free) for place in range(len(labels)))
        return tuple(self.renames.get(name, name) for name in listed)

    def who(self, person: int) -> str:
        """One person's name."""
        return self.people_names([person])[0]

    def moves(self) -> Iterator[Move]:
        """The improving moves that make a checked or solved grouping unstable. See `name_of`."""
        verdict = self.result if isinstance(self.result, Verdict) else self.leavers
        return iter(()) if verdict is None else verdict.moves

    def name_of(self, label: Hashable) -> str:
        """The name of the source or target of one of `moves`."""
        return self._names_by_label[label]

    @cached_property
    def breaches(self) -> tuple[RuleError, ...]:
        """The rules that a hand-made grouping breaks."""
        if not isinstance(self.result, Verdict):
            return ()
        broken = tuple(breaches(structure_of(self.result), self.names))
        if self.in_python:
            return broken
        named = {person for breach in broken for person in breach.people}
        return broken + tuple(each for each in self._misplaced_pins() if named.isdisjoint(each.people))

    def _misplaced_pins(self) -> Iterator[RuleError]:
        """To the game a pin says only who is with whom. A user means the group of that name, if any."""
        codes = structure_of(self.result).people_codes
        for name, people in self.game.rules.people.pinned_to.items():
            actual = self.names[codes[people[0]]]
            if actual != name and name in self.names:
                remedy = "Move them back, or unpin them."
                yield RuleError(
                    "The rules pin ", people, f' to "{name}", but they are in "{actual}". {remedy}'
                )

    @cached_property
    def _names_by_label(self) -> dict[Hashable, str]:
        labels = names_of(self.result) if isinstance(self.result, Verdict) else range(len(self.names))
        return dict(zip(labels, self.names, strict=True))

    def _numbered(self, number: int) -> str:
        return f"{self.category} {number}" if self.category else str(number)
