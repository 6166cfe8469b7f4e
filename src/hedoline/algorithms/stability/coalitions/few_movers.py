"""Exact search for a deviation of few agents in a large game, under any cost.

All but the last mover are enumerated, and one array operation asks everybody who could be the last.
"""

import math
from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.algorithms.stability.coalitions.incentives import Deviation, Incentives, has_empty_place
from hedoline.model.integers import Array

_AGENTS_A_STEP = 1000  # asking this many agents at once takes as long as setting the question up
_MEMBERS_A_STEP = 10  # a custom cost takes about a step to rate a group of this many, for one agent
_BEYOND_COUNTING = 10**15


class _Opening(NamedTuple):
    """A deviation but for its last mover, who is one of `candidates` and goes to `place`."""

    others: Deviation
    place: int
    candidates: Array


class FewMovers:
    """The deviations of one notion in which at most `bound` take part, smallest first.

    For "strong", nobody must gain by a jump or by founding a group: the caller has asked that already.
    """

    def __init__(self, incentives: Incentives, notion: str, bound: int) -> None:
        self.incentives, self.notion, self.bound = incentives, notion, bound
        self.structure = incentives.structure
        self.movable = _representatives(incentives, bound)

    def steps(self) -> int:
        """An upper estimate of the work, in array operations."""
        game, movable, places = self.structure.game, len(self.movable), len(self.structure.groups)
        if self.notion == "core":
            insiders = np.bincount(self.structure.codes[self.movable], minlength=places + 1)
            openings = sum(
                _subsets(movable - int(insiders[place]), 0, self.bound - len(hosts) - 1, 1)
                for place, hosts in self._hosts().items()
            )
        else:
            openings = _subsets(movable, 1, self.bound - 1, places - 1) * min(places, 2 * (self.bound - 1))
        if game.has_builtin_cost:
            return openings * (1 + game.n // _AGENTS_A_STEP)
        return openings * (1 + movable * game.n // (self.bound * game.k * _MEMBERS_A_STEP))

    def search(self) -> Deviation | None:
        """A deviation, or None if there is none."""
        incentives = self.incentives
        openings = self._core_openings() if self.notion == "core" else self._strong_openings()
        for others, place, candidates in openings:
            if not len(candidates):
                continue
            company = incentives.group_after(others, place)
            for last in candidates[incentives.gain_among(company, candidates)].tolist():
                if incentives.all_gain(deviation := others | {last: place}):
                    return deviation
        return None

    def _hosts(self) -> dict[int, list[int]]:
        """The places that a blocking set could take, each with the members who would be part of it."""
        if has_empty_place(self.structure):
            return {len(self.structure.groups): []}
        return {
            place: members.tolist()
            for place, members in enumerate(self.structure.members)
            if len(members) < self.bound and self.incentives.pays[members].all()
        }

    def _outsiders(self, place: int) -> Array:
        return np.asarray(self.movable[self.structure.codes[self.movable] != place])

    def _core_openings(self) -> Iterator[_Opening]:
        for place, hosts in self._hosts().items():
            outsiders = self._outsiders(place)
            for count in range(min(self.bound - len(hosts), len(outsiders))):
                for joiners in combinations(outsiders.tolist(), count):
                    later = outsiders[outsiders > max(joiners, default=-1)]
                    yield _Opening(dict.fromkeys([*hosts, *joiners], place), place, later)

    def _strong_openings(self) -> Iterator[_Opening]:
        codes, places = self.structure.codes, range(len(self.structure.groups))
        outsiders = [self._outsiders(place) for place in places]
        for count in range(1, min(self.bound, len(self.movable))):
            for movers in combinations(self.movable.tolist(), count):
                report(f"Trying {count + 1} who move together", movers[0] / len(codes))
                sources = [int(codes[mover]) for mover in movers]
                choices = [[place for place in places if place != source] for source in sources]
                for targets in product(*choices):
                    others = dict(zip(movers, targets, strict=True))
                    # In a group that the others leave unchanged, the last mover would gain by a jump.
                    for place in sorted({*sources, *targets}):
                        yield _Opening(others, place, outsiders[place][outsiders[place] > movers[-1]])


def _representatives(incentives: Incentives, bound: int) -> Array:
    """Those who could gain. Equal values in one group are interchangeable, so `bound` of them will do."""
    ordered, kept = incentives.game.line.ordered, []
    for members in incentives.structure.members:
        values = ordered[members]
        earlier_twins = np.arange(len(members)) - np.searchsorted(values, values)
        kept.append(members[(earlier_twins < bound) & incentives.pays[members]])
    return np.sort(np.concatenate(kept))


def _subsets(agents: int, fewest: int, most: int, targets: int) -> int:
    """The ways to choose between `fewest` and `most` agents, and one of the targets for each."""
    total = 0
    for count in range(fewest, min(most, agents) + 1):
        total += math.comb(agents, count) * targets**count
        if total > _BEYOND_COUNTING or not targets:
            break
    return total
