"""The parties that rules name, to be placed in groups. Everyone else is *free*, and fills what is left."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from hedoline.model.errors import People
from hedoline.model.rules.bounds import Rules

Placement = list[int]  # the group of each ruled party


class RuledParty(NamedTuple):
    """A party, or one person who is kept apart from others."""

    members: People
    cliques: frozenset[int]  # two parties that share one cannot share a group
    pinned: bool


@dataclass(frozen=True)
class Packing:
    """A placement is allowed if no group has rivals or too many, and the free can fill the minimums."""

    parties: tuple[RuledParty, ...]
    count: int  # of all people, free ones included
    k: int
    smallest: int
    largest: int

    @classmethod
    def of_rules(cls, rules: Rules) -> "Packing":
        """Each `apart` set is a clique, and the pinned parties are one more."""
        people = rules.people
        cliques_of: dict[int, set[int]] = defaultdict(set)
        pinned = [members[0] for members in people.pinned_to.values()]
        for clique, rivals in enumerate((*people.apart, pinned)):
            for person in rivals:
                cliques_of[person].add(clique)
        parties = {party.members[0]: party for party in people.parties}
        parties.update((party.members[0], party) for party in map(people.party_of, cliques_of))
        ruled = (
            RuledParty(
                party.members,
                frozenset(clique for member in party.members for clique in cliques_of.get(member, ())),
                party.pin is not None,
            )
            for _, party in sorted(parties.items())
        )
        return cls(tuple(ruled), rules.count, rules.most_groups, rules.smallest, rules.largest)

    @cached_property
    def sizes(self) -> list[int]:
        """The places that each party takes."""
        return [len(party.members) for party in self.parties]

    @cached_property
    def cliques(self) -> dict[int, list[int]]:
        """The parties in each clique."""
        cliques: dict[int, list[int]] = defaultdict(list)
        for number, party in enumerate(self.parties):
            for clique in party.cliques:
                cliques[clique].append(number)
        return dict(sorted(cliques.items()))

    @cached_property
    def degrees(self) -> list[int]:
        """At least the number of each party's rivals."""
        return [sum(len(self.cliques[clique]) - 1 for clique in party.cliques) for party in self.parties]

    @property
    def surplus(self) -> int:
        """How many people are left once every group has its minimum."""
        return self.count - self.k * self.smallest

    def rivals_of(self, party: int) -> set[int]:
        """The parties that cannot share a group with this one."""
        return {other for clique in self.parties[party].cliques for other in self.cliques[clique]} - {party}

    def surplus_used(self, load: int, size: int) -> int:
        """How much of the surplus a party of this size uses up, by joining this many."""
        return max(load + size, self.smallest) - max(load, self.smallest)


class Greedy(NamedTuple):
    """A placement, which may break rules."""

    placement: Placement
    allowed: bool


def place_greedily(packing: Packing, wishes: Sequence[int]) -> Greedy:
    """The most constrained party first, each in the group nearest to its wish that can take it."""
    loads, surplus, allowed = [0] * packing.k, packing.surplus, True
    cliques: list[set[int]] = [set() for _ in loads]
    placement, sizes = list(wishes), packing.sizes
    for number in sorted(range(len(sizes)), key=lambda party: (-packing.degrees[party], -sizes[party])):
        party, size = packing.parties[number], sizes[number]
        for group in outwards(wishes[number], packing.k):
            fits = (
                loads[group] + size <= packing.largest and packing.surplus_used(loads[group], size) <= surplus
            )
            if fits and party.cliques.isdisjoint(cliques[group]):
                break
        else:
            group, allowed = loads.index(min(loads)), False
        surplus -= packing.surplus_used(loads[group], size)
        loads[group] += size
        cliques[group] |= party.cliques
        placement[number] = group
    return Greedy(placement, allowed)


def outwards(first: int, count: int) -> Iterator[int]:
    """The numbers below `count`, by their distance from the first."""
    yield first
    for distance in range(1, max(first + 1, count - first)):
        if first - distance >= 0:
            yield first - distance
        if first + distance < count:
            yield first + distance
