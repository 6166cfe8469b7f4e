"""Exact search for a deviation of any number of agents in a small game, under any cost.

A *kind* is a value within one present group: its agents are interchangeable. A *subset* says how many of
each kind it has, and is numbered in mixed radix. A blocking set is one subset. A strong deviation is an
exact cover by one subset for each place, which a dynamic programme over the places finds.
"""

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from hedoline.algorithms.exhaustive.count_table import CountTable, table_fits
from hedoline.algorithms.stability.coalitions.incentives import Deviation, has_empty_place
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structures.structure import Structure

SUBSET_LIMIT = 2**20
_FEW_SUBSETS = 2**12
_FIRST_BOUND = 3
_UNREACHED = 2**30


class _Preferences(NamedTuple):
    """The part of a game's count table that says who prefers what."""

    ranks: Array
    strides: Array


class _Kind(NamedTuple):
    group: int
    value: int  # its number among the different values
    positions: list[int]


# An analysis asks about many structures of one game, and the table is the costly part.
_preferences: WeakKeyDictionary[Game, _Preferences] = WeakKeyDictionary()


def subset_count(structure: Structure) -> int | None:
    """How many subsets the search would go through, or None if that is past its limit."""
    if not table_fits(structure.game):
        return None
    count = math.prod(len(kind.positions) + 1 for kind in _kinds(structure))
    return count if count <= SUBSET_LIMIT else None


class AllSubsets:
    """For every subset of the agents, which of its members would pay less in it than now."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.kinds = structure, _kinds(structure)
        game, groups = structure.game, len(structure.groups)
        if game not in _preferences:
            table = CountTable(game)
            _preferences[game] = _Preferences(table.ranks, table.strides)
        ranks, value_strides = _preferences[game]

        self.strides: list[int] = []
        self.present = [0] * groups  # each group as a subset
        states = np.zeros(1, dtype=np.int64)  # each subset as a state of the count table
        for kind in self.kinds:
            self.strides.append(len(states))
            self.present[kind.group] += len(kind.positions) * len(states)
            states = np.add.outer(
                np.arange(len(kind.positions) + 1) * value_strides[kind.value], states
            ).ravel()
        self.everyone = len(states) - 1

        # For each present group and each subset: how many it contributes, and whether one would not gain.
        self.members_from = np.zeros((groups, len(states)), dtype=np.int32)
        self.refused_by = np.zeros((groups, len(states)), dtype=bool)
        for kind, stride in zip(self.kinds, self.strides, strict=True):
            by_count = -1, len(kind.positions) + 1, stride  # a view whose middle index counts this kind
            rank, oneself = ranks[:, kind.value], value_strides[kind.value]
            now = rank[states[self.present[kind.group]] - oneself]
            refuses = rank[states.reshape(by_count)[:, 1:] - oneself] >= now
            self.refused_by[kind.group].reshape(by_count)[:, 1:] |= refuses
            self.members_from[kind.group].reshape(by_count)[:] += np.arange(len(kind.positions) + 1)[:, None]
        self.sizes = self.members_from.sum(axis=0)
        self.refusals = self.refused_by.sum(axis=0)

    def blocking_set(self, bound: int) -> Deviation | None:
        """A smallest blocking set of the k-core, if it has at most `bound` members."""
        structure = self.structure
        blocking = np.flatnonzero((self.refusals == 0) & (self.sizes > 0) & (self.sizes <= bound))
        holds_group = self.members_from[:, blocking] == structure.sizes[:, None]
        usable = np.flatnonzero(holds_group.any(axis=0) | has_empty_place(structure))
        if not len(usable):
            return None
        best = usable[self.sizes[blocking[usable]].argmin()]
        place = len(structure.groups) if has_empty_place(structure) else int(holds_group[:, best].argmax())
        return self._placed({place: int(blocking[best])})

    def reassignment(self, bound: int) -> Deviation | None:
        """A strong deviation among the present places with the fewest movers, if they are at most `bound`."""
        # Where very many subsets are on offer, a few movers usually suffice, and few offers matter to them.
        trial = _FIRST_BOUND if self.everyone > _FEW_SUBSETS else bound
        while trial < bound:
            if found := self._exact_cover(trial):
                return found
            trial *= 2
        return self._exact_cover(bound)

    def _exact_cover(self, bound: int) -> Deviation | None:
        places = range(len(self.structure.groups))
        offers = [self._offers(place, bound) for place in places]
        # fewest[p][s]: the fewest movers with whom the first p places hold the subset s, not all unchanged.
        fewest = [np.full(self.everyone + 1, _UNREACHED, dtype=np.int32)]
        for place in places[:-1]:
            fewest.append(self._extended(fewest[-1], place, offers[place], bound))

        filling, left = {}, self.everyone
        for place in reversed(places):
            subsets = offers[place][offers[place] <= left]
            subsets = subsets[self._disjoint(subsets, left - subsets)]
            before = fewest[place][left - subsets]
            unchanged = sum(self.present[:place])
            first_change = (left - subsets == unchanged) & (subsets != self.present[place])
            movers = np.where(first_change, 0, before) + self._joiners(place, subsets)
            if movers.min() > bound:
                return None
            filling[place] = int(subsets[movers.argmin()])
            left -= filling[place]
            if first_change[movers.argmin()]:
                filling.update(enumerate(self.present[:place]))
                break
        codes = self.structure.codes
        return {agent: place for agent, place in self._placed(filling).items() if codes[agent] != place}

    def _offers(self, place: int, bound: int) -> Array:
        """The subsets that could be in this place: all who are new there gain."""
        subsets = np.flatnonzero(self.refusals == np.where(self.refused_by[place], 1, 0))
        leavers = self.structure.sizes[place] - self.members_from[place, subsets]
        return np.asarray(subsets[self._joiners(place, subsets) + leavers <= bound])

    def _joiners(self, place: int, subsets: Array) -> Array:
        return np.asarray(self.sizes[subsets] - self.members_from[place, subsets])

    def _disjoint(self, first: Array | int, second: Array) -> Array:
        """Whether the agents suffice for both subsets, whose numbers sum to at most `everyone`."""
        # Too many of a kind make the sum carry, and a carry lowers the sum of the digits.
        return np.asarray(self.sizes[first + second] == self.sizes[first] + self.sizes[second])

    def _extended(self, fewest: Array, place: int, offers: Array, bound: int) -> Array:
        """The dynamic programme's next row."""
        extended = np.full_like(fewest, _UNREACHED)

        def join(one: int, its_movers: int, many: Array, their_movers: Array) -> None:
            fitting = np.flatnonzero(self._disjoint(one, many[many <= self.everyone - one]))
            unions = one + many[fitting]
            extended[unions] = np.minimum(extended[unions], its_movers + their_movers[fitting])

        changed = offers[offers != self.present[place]]
        join(sum(self.present[:place]), 0, changed, self._joiners(place, changed))
        reached = np.flatnonzero(fewest <= bound)
        joiners = self._joiners(place, offers)
        if len(reached) < len(offers):
            for subset in reached.tolist():
                join(subset, fewest[subset], offers, joiners)
        else:
            movers = fewest[reached]
            for subset, its_joiners in zip(offers.tolist(), joiners.tolist(), strict=True):
                join(subset, its_joiners, reached, movers)
        return extended

    def _placed(self, filling: dict[int, int]) -> Deviation:
        """Actual agents for the disjoint subsets that fill these places."""
        placed: Deviation = {}
        for kind, stride in zip(self.kinds, self.strides, strict=True):
            agents = iter(kind.positions)
            for place, subset in filling.items():
                for _ in range(subset // stride % (len(kind.positions) + 1)):
                    placed[next(agents)] = place
        return placed


def _kinds(structure: Structure) -> list[_Kind]:
    values = structure.game.line.value_ranks
    positions: dict[tuple[int, int], list[int]] = {}
    for position, key in enumerate(zip(structure.codes.tolist(), values.tolist(), strict=True)):
        positions.setdefault(key, []).append(position)
    return [_Kind(group, value, members) for (group, value), members in positions.items()]
