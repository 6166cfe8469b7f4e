"""Find an allowed placement, or prove that there is none: docs/proofs/rules-on-people.md."""

import contextlib
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.people.feasibility.packing import Packing, Placement

_STEPS_FOR_A_NODE = 60  # a step is one look at a party and a group
_REPORT_EVERY = 200_000


class OutOfStepsError(Exception):
    """A search gave up, which proves nothing."""


@dataclass
class Budget:
    """The steps that one or more searches may take together."""

    steps: int
    spent: int = 0

    def spend(self, steps: int) -> None:
        """Count these steps, and stop the search if they are too many."""
        before, self.spent = self.spent, self.spent + steps
        if self.spent > self.steps:
            raise OutOfStepsError
        if before // _REPORT_EVERY < self.spent // _REPORT_EVERY:
            report("Checking that the rules can hold", self.spent / self.steps)


def decide(packing: Packing, budget: Budget) -> Placement | None:
    """An allowed placement, or None if there is none. Raises `OutOfStepsError` if it cannot tell."""
    for relaxation in _relaxations(packing):
        share = Budget((budget.steps - budget.spent) // 4)
        with contextlib.suppress(OutOfStepsError):
            if _backtrack(relaxation, share) is None:
                budget.spent += share.spent
                return None
        budget.spend(share.spent)
    return _backtrack(packing, budget)


def _backtrack(packing: Packing, budget: Budget) -> Placement | None:
    search = _Search(packing, budget)
    path = [search.branches()]  # a stack, since there may be more parties than Python can recurse
    while path:
        if len(search.placed) == len(packing.parties):
            return [search.placed[party] for party in range(len(packing.parties))]
        if next(path[-1], None) is None:
            path.pop()
        else:
            path.append(search.branches())
    return None


def _relaxations(packing: Packing) -> Iterator[Packing]:
    """Easier problems, each of which refutes the whole if it has no placement: sizes alone, rivals alone."""
    yield replace(packing, parties=tuple(party._replace(cliques=frozenset()) for party in packing.parties))
    for component in _hard_components(packing):
        parties = tuple(packing.parties[party] for party in sorted(component))
        yield replace(packing, parties=parties, smallest=0, largest=packing.count)


def _hard_components(packing: Packing) -> list[list[int]]:
    """The components of the k-core: a party with fewer than k rivals always finds a group."""
    rivals = {p: packing.rivals_of(p) for p, degree in enumerate(packing.degrees) if degree >= packing.k}
    while easy := [party for party in rivals if len(rivals[party] & rivals.keys()) < packing.k]:
        for party in easy:
            del rivals[party]
    components = []
    while rivals:
        component = [min(rivals)]
        reached = set(component)
        for party in component:
            new = sorted((rivals.pop(party) & rivals.keys()) - reached)
            reached.update(new)
            component += new
        components.append(component)
    return sorted(components, key=len)


class _Kind(NamedTuple):
    """All that matters about a party or a group. Two of one kind are interchangeable."""

    size: int
    cliques: frozenset[int]


class _Search:
    def __init__(self, packing: Packing, budget: Budget) -> None:
        self._packing, self._budget = packing, budget
        self._groups = [_Kind(0, frozenset())] * packing.k
        self._waiting: dict[_Kind, list[int]] = defaultdict(list)
        for number, party in enumerate(packing.parties):
            self._waiting[_Kind(len(party.members), party.cliques)].append(number)
        self._free = packing.count - sum(packing.sizes)
        self._dead_ends: set[Hashable] = set()
        self.placed: dict[int, int] = {}

    def branches(self) -> Iterator[int]:
        """Put the party with the fewest choices in each in turn (DSATUR's order), and take it out again."""
        waiting = {kind: len(parties) for kind, parties in self._waiting.items() if parties}
        self._budget.spend(_STEPS_FOR_A_NODE + (len(waiting) + 2) * len(self._groups) + len(self._waiting))
        unplaced: Counter[int] = Counter()  # the waiting parties of each clique
        for kind, parties in waiting.items():
            for clique in kind.cliques:
                unplaced[clique] += parties
        groups = [_Kind(group.size, group.cliques.intersection(unplaced)) for group in self._groups]
        state = tuple(map(len, self._waiting.values())), frozenset(Counter(groups).items())
        if state in self._dead_ends:
            return
        choices = self._choices(waiting)
        if self._sizes_may_fit(waiting) and self._cliques_may_fit(choices, unplaced):
            kind = min(
                choices,
                key=lambda kind: (
                    len(choices[kind]),
                    -sum(unplaced[clique] for clique in kind.cliques),
                    -kind.size,
                ),
            )
            unlike = {groups[group]: group for group in choices[kind]}
            for group in sorted(unlike.values(), key=lambda group: groups[group].size):
                before, party = self._groups[group], self._waiting[kind].pop()
                self._groups[group] = _Kind(before.size + kind.size, before.cliques | kind.cliques)
                self.placed[party] = group
                yield group
                del self.placed[party]
                self._groups[group] = before
                self._waiting[kind].append(party)
        self._dead_ends.add(state)

    def _choices(self, waiting: dict[_Kind, int]) -> dict[_Kind, list[int]]:
        packing = self._packing
        surplus = packing.count - sum(max(group.size, packing.smallest) for group in self._groups)
        rooms = [
            min(packing.largest, max(group.size, packing.smallest) + surplus) - group.size
            for group in self._groups
        ]
        return {
            kind: [
                number
                for number, group in enumerate(self._groups)
                if kind.size <= rooms[number] and kind.cliques.isdisjoint(group.cliques)
            ]
            for kind in waiting
        }

    def _cliques_may_fit(self, choices: dict[_Kind, list[int]], unplaced: Counter[int]) -> bool:
        """Hall's condition: the rest of a clique needs as many groups as it has parties."""
        open_to: dict[int, set[int]] = defaultdict(set)
        for kind, groups in choices.items():
            for clique in kind.cliques:
                open_to[clique].update(groups)
        return all(len(open_to[clique]) >= parties for clique, parties in unplaced.items())

    def _sizes_may_fit(self, waiting: dict[_Kind, int]) -> bool:
        """A group grows only by a subset sum of the waiting sizes, and holds only so many large parties."""
        packing, sizes = self._packing, Counter({1: self._free})
        for kind, count in waiting.items():
            sizes[kind.size] += count
        sums = _subset_sums(sizes, packing.largest)
        least = most = 0
        loads = Counter(group.size for group in self._groups)
        for load, groups in loads.items():
            needed = max(packing.smallest - load, 0)
            growths = (sums & (2 ** (packing.largest - load + 1) - 1)) >> needed
            if not growths:
                return False
            least += groups * (needed + (growths & -growths).bit_length() - 1)
            most += groups * (needed + growths.bit_length() - 1)
        at_least_as_large = 0
        for size in sorted(sizes, reverse=True):
            at_least_as_large += sizes[size]
            places = sum(groups * ((packing.largest - load) // size) for load, groups in loads.items())
            if at_least_as_large > places:
                return False
        return least <= sum(size * count for size, count in sizes.items()) <= most


def _subset_sums(sizes: Counter[int], largest: int) -> int:
    """The set of sums up to `largest`, with bit s set for the sum s."""
    sums = 1
    for size, count in sizes.items():
        left, bundle = min(count, largest // size), 1
        while left:  # bundles of 1, 2, 4, ... add up to every count
            sums |= sums << (bundle * size)
            left -= bundle
            bundle = min(2 * bundle, left)
        sums &= 2 ** (largest + 1) - 1
    return sums
