"""Rules on people: who must be together, who apart, and who is pinned to a named group.

A *person* is an input index. After the agents come the *guests*, who have no value: they pay nothing
and are no company, but they take up a place.
"""

import numbers
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from hedoline.model.errors import HedolineError, People
from hedoline.model.integers import Array


@dataclass(frozen=True)
class Party:
    """People who are always in one group: those joined by `together`, or by a pin to the same name."""

    members: People  # ascending
    pin: Hashable | None = None


@dataclass(frozen=True, eq=False)
class PeopleRules:
    """The rules as given, and the parties that follow from them. False if there are none."""

    together: tuple[People, ...] = ()
    apart: tuple[People, ...] = ()
    pinned: Mapping[int, Hashable] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.together or self.apart or self.pinned)

    @cached_property
    def pinned_to(self) -> dict[Hashable, People]:
        """Who is pinned to each name."""
        people: dict[Hashable, list[int]] = defaultdict(list)
        for person, name in sorted(self.pinned.items()):
            people[name].append(person)
        return {name: tuple(members) for name, members in people.items()}

    @cached_property
    def ties(self) -> tuple[People, ...]:
        """Every set that a single rule keeps in one group."""
        return (*self.together, *self.pinned_to.values())

    @cached_property
    def parties(self) -> tuple[Party, ...]:
        """The connected components of the ties. Anyone who is in none of them moves alone."""
        parties: list[Party] = []
        placed: set[int] = set()
        for person in sorted(self._ties_of):
            if person not in placed:
                members = tuple(sorted(self._reached_from(person)))
                pins = (self.pinned[member] for member in members if member in self.pinned)
                parties.append(Party(members, next(pins, None)))
                placed.update(members)
        return tuple(parties)

    @cached_property
    def named(self) -> Array:
        """Everyone whom some rule names."""
        return np.array(sorted({*self._ties_of, *self._apart_sets_of}), dtype=np.int64)

    def party_of(self, person: int) -> Party:
        """The person's party, which may be that person alone."""
        return self._party_of.get(person) or Party((person,))

    def rivals_of(self, person: int) -> set[int]:
        """Everyone who must be apart from this person."""
        return {other for rivals in self._apart_sets_of.get(person, ()) for other in rivals} - {person}

    def chain(self, first: int, last: int) -> People:
        """A shortest path of ties between two members of a party, which shows why they are in one."""
        before = self._reached_from(first)
        path = [last]
        while path[-1] != first:
            path.append(before[path[-1]])
        return tuple(reversed(path))

    def _reached_from(self, start: int) -> dict[int, int]:
        """Breadth-first search over the ties: each person reached, with the one that led there."""
        before, queue = {start: start}, [start]
        followed: set[int] = set()
        for person in queue:
            for tie in self._ties_of[person]:
                if tie not in followed:
                    followed.add(tie)
                    new = [other for other in self.ties[tie] if other not in before]
                    before.update(dict.fromkeys(new, person))
                    queue += new
        return before

    @cached_property
    def _ties_of(self) -> dict[int, list[int]]:
        ties: dict[int, list[int]] = defaultdict(list)
        for number, tie in enumerate(self.ties):
            for person in tie:
                ties[person].append(number)
        return dict(ties)

    @cached_property
    def _apart_sets_of(self) -> dict[int, list[People]]:
        sets: dict[int, list[People]] = defaultdict(list)
        for rivals in self.apart:
            for person in rivals:
                sets[person].append(rivals)
        return dict(sets)

    @cached_property
    def _party_of(self) -> dict[int, Party]:
        return {person: party for party in self.parties for person in party.members}


def read_people_rules(together: Any, apart: Any, pinned: Any, count: int) -> PeopleRules:
    """A caller's arguments, for this many people. A set of fewer than two is no rule."""
    return PeopleRules(
        _read_sets(together, "together", count), _read_sets(apart, "apart", count), _read_pins(pinned, count)
    )


def _read_sets(sets: Any, rule: str, count: int) -> tuple[People, ...]:
    if sets is None:
        return ()
    listed: list[Any] = list(sets) if _is_collection(sets) else [None]
    if not all(map(_is_collection, listed)):
        raise HedolineError(f"{rule} is {sets!r:.60}. Give lists of input indices, such as [[0, 5], [2, 3]].")
    read = (tuple(sorted({_read_person(person, rule, count) for person in people})) for people in listed)
    return tuple(people for people in read if len(people) > 1)


def _read_pins(pinned: Any, count: int) -> dict[int, Hashable]:
    if pinned is None:
        return {}
    if not isinstance(pinned, Mapping):
        raise HedolineError(f'pinned is {pinned!r:.60}. Map input indices to names, such as {{7: "Red"}}.')
    for person, name in pinned.items():
        if not isinstance(name, str | numbers.Real) or name != name:
            raise HedolineError(
                f"Agent {person} is pinned to {name!r:.60}. Name the group by text or a number."
            )
    return {_read_person(person, "pinned", count): name for person, name in pinned.items()}


def _read_person(person: Any, rule: str, count: int) -> int:
    if isinstance(person, bool) or not isinstance(person, numbers.Integral) or not 0 <= int(person) < count:
        raise HedolineError(
            f"{rule} names {person!r:.60}. Give input indices: whole numbers from 0 to {count - 1}."
        )
    return int(person)


def _is_collection(thing: Any) -> bool:
    return isinstance(thing, Iterable) and np.iterable(thing) and not isinstance(thing, str | bytes | Mapping)
