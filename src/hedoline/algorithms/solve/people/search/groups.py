"""The groups that a search meets: what each costs, and who would leave. Searches meet the same ones often."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple, cast

import numpy as np

from hedoline.algorithms.solve.people.search.estimates import estimates_for
from hedoline.algorithms.solve.people.search.lineups import Lineup, Roster
from hedoline.model.integers import Array

_CELLS_REMEMBERED = 3_000_000  # groups times agents
_CELLS_FOR_A_GROUP = 60
_OWN, _OFFERED = 0, 1  # the rows of a group's prospects


@dataclass(slots=True, eq=False)
class Group:
    """An allowed group."""

    lineup: Lineup
    size: int
    centre: float
    members: list[int]
    cost: float
    moved: int  # how many of its people come from another earlier group
    prospects: Array | None = None


by_centre = attrgetter("centre")


class Unrest(NamedTuple):
    """The parties that would leave their groups, single agents included."""

    leavers: Array  # their numbers in `Groups.movers`
    agents: int
    gain: float  # for each party, the least that a member gains in its best target; added up


CALM = Unrest(np.empty(0, dtype=np.int64), 0, 0.0)


@dataclass(slots=True, eq=False)
class _Company:
    """The ruled parties of one group."""

    members: list[int]
    size: int
    barred: Array | None = None  # the columns of those who cannot join them


class Mover(NamedTuple):
    """A free agent's position, or else a ruled party's number."""

    number: int
    is_free: bool


class Groups:
    """The groups that the people of some lineups can form among themselves.

    Bystanders are groups that stay as they are, although people may want to leave or join them.
    """

    def __init__(self, roster: Roster, lineups: Sequence[Lineup], bystanders: Sequence[Lineup] = ()) -> None:
        self.roster, self._packing = roster, roster.packing
        self.parties = sorted(party for lineup in lineups for party in lineup.parties)
        everyone = [*lineups, *bystanders]
        free = sorted(x for lineup in everyone for x in lineup.free)
        ruled = sorted(party for lineup in everyone for party in lineup.parties if roster.positions[party])
        ruled.sort(key=lambda party: len(roster.positions[party]))
        self.movers = [Mover(x, True) for x in free] + [Mover(party, False) for party in ruled]
        positions = [(x,) for x in free] + [roster.positions[party] for party in ruled]
        self.estimates = estimates_for(roster.game, positions)

        self._agent_counts = np.array([len(party) for party in positions], dtype=np.int64)
        self._first_columns = np.cumsum(self._agent_counts) - self._agent_counts
        self._singles = int(np.count_nonzero(self._agent_counts == 1))  # they come first
        self._first_party_columns = self._first_columns[self._singles :] - self._singles
        sizes = [1] * len(free) + [self._packing.sizes[party] for party in ruled]
        self._party_sizes, self._largest_party = np.repeat(sizes, self._agent_counts), max(sizes, default=1)
        self._ruled = set(ruled)
        self._pinned = {party for party in ruled if self._packing.parties[party].pinned}

        self._most_remembered = _CELLS_REMEMBERED // (len(self.estimates.agents) + _CELLS_FOR_A_GROUP)
        self._groups: dict[Lineup, Group | None] = {}
        self._companies: dict[tuple[int, ...], _Company | None] = {}
        self._unrest: dict[tuple[Group, ...], Unrest] = {}
        self._bystanders = [self._prospects(cast(Group, self.group(lineup))) for lineup in bystanders]

    def group(self, lineup: Lineup) -> Group | None:
        """The group with this lineup, or None if it breaks a rule."""
        if (group := self._groups.get(lineup)) is None:
            if len(self._groups) + len(self._unrest) > self._most_remembered:
                self._groups, self._companies, self._unrest = {}, {}, {}
            group = self._groups[lineup] = self._new_group(lineup)
        return group

    def unrest(self, groups: tuple[Group, ...]) -> Unrest:
        """Who would jump from one of these groups, or of the bystanders, to another."""
        if (unrest := self._unrest.get(groups)) is None:
            by_target = self._gains(groups, slice(None))
            gains = by_target.max(axis=0)[: len(self.movers)]
            if len(self._first_party_columns):
                least = np.minimum.reduceat(by_target[:, self._singles :], self._first_party_columns, axis=1)
                gains[self._singles :] = least.max(axis=0)
            leavers = (gains > 0).nonzero()[0]
            agents = sum(self._agent_counts[leavers].tolist())
            unrest = self._unrest[groups] = Unrest(leavers, agents, math.fsum(gains[leavers].tolist()))
        return unrest

    def best_target(self, groups: tuple[Group, ...], mover: int) -> int:
        """Where one of the movers gains most. The bystanders are numbered after the groups."""
        first = self._first_columns[mover]
        return int(self._gains(groups, slice(first, first + self._agent_counts[mover])).min(axis=1).argmax())

    def _gains(self, groups: tuple[Group, ...], columns: slice) -> Array:
        """By target and column."""
        prospects = np.array([self._prospects(group) for group in groups] + self._bystanders)
        return np.asarray(prospects[:, _OWN, columns].max(axis=0) - prospects[:, _OFFERED, columns])

    def _new_group(self, lineup: Lineup) -> Group | None:
        roster, company = self.roster, self._company(lineup.parties)
        if company is None:
            return None
        size = len(lineup.free) + company.size
        if not self._packing.smallest <= size <= self._packing.largest:
            return None
        moved = 0
        if roster.start:
            if any(roster.pinned_origins.get(p, lineup.origin) != lineup.origin for p in lineup.parties):
                return None
            origins = roster.origins_in(lineup)
            moved = len(origins) - origins.count(lineup.origin)
        members = [*lineup.free, *company.members]
        members.sort()
        return Group(lineup, size, roster.centre(lineup), members, self.estimates.group_cost(members), moved)

    def _company(self, parties: tuple[int, ...]) -> _Company | None:
        if parties not in self._companies:
            cliques = [clique for party in parties for clique in self._packing.parties[party].cliques]
            members = sorted([x for party in parties for x in self.roster.positions[party]])
            company = _Company(members, sum([self._packing.sizes[party] for party in parties]))
            self._companies[parties] = company if len(set(cliques)) == len(cliques) else None
        return self._companies[parties]

    def _prospects(self, group: Group) -> Array:
        """By column: what a member who may leave pays, or 0; what one who may join would pay, or inf."""
        if group.prospects is None:
            spare, vacancies = group.size - self._packing.smallest, self._packing.largest - group.size
            members = np.array(group.members, dtype=np.int64)
            columns, paid = self.estimates.column_of[members], self.estimates.paid(members)
            group.prospects = np.zeros((2, len(paid)))
            own, offered = group.prospects[_OWN], group.prospects[_OFFERED]
            if spare < self._largest_party:
                columns_free_to_leave = columns[self._party_sizes[columns] <= spare]
                own[columns_free_to_leave] = paid[columns_free_to_leave]
            else:
                own[columns] = paid[columns]
            offered[:] = paid
            offered[columns] = offered[self._barred(group.lineup.parties)] = np.inf
            if vacancies < self._largest_party:
                offered[self._party_sizes > vacancies] = np.inf
        return group.prospects

    def _barred(self, parties: tuple[int, ...]) -> Array:
        company = self._company(parties)
        assert company is not None
        if company.barred is None:
            packing = self._packing
            cliques = {clique for party in parties for clique in packing.parties[party].cliques}
            barred = self._pinned.union(*(packing.cliques[clique] for clique in cliques)) & self._ruled
            company.barred = self.estimates.column_of[[self.roster.positions[party][0] for party in barred]]
        return company.barred
