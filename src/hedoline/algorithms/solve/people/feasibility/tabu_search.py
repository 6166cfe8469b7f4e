"""Mend a placement that breaks rules: TabuCol (Hertz and de Werra), with sizes and with swaps."""

from random import Random

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.people.feasibility.packing import Packing, Placement
from hedoline.model.integers import Array

_PARTIES_TRIED = 40  # in one step
_TENURE = 10
_RANDOM_JUMPS = 0.01
_REPORT_EVERY = 500
_FORBIDDEN = 2**40


def mend(packing: Packing, placement: Placement, steps: int, random: Random) -> Placement | None:
    """An allowed placement near this one, or None if these steps find none."""
    search = _TabuSearch(packing, placement, random)
    for step in range(1, steps + 1):
        culprits = search.culprits()
        if not culprits:
            return list(search.groups.tolist())
        search.make_best_move(random.sample(culprits, min(len(culprits), _PARTIES_TRIED)), step)
        if step % _REPORT_EVERY == 0:
            report("Fitting the rules", step / steps)
    return None


class _TabuSearch:
    """Lowers the number of rivals who meet, plus the people by whom the size bounds are missed."""

    def __init__(self, packing: Packing, placement: Placement, random: Random) -> None:
        self._packing, self._random = packing, random
        self.groups, self._sizes = np.array(placement), np.array(packing.sizes)
        self._parties = np.arange(len(placement))
        self._loads = np.bincount(self.groups, self._sizes, packing.k).astype(np.int64)
        self._rivals = [np.array(sorted(packing.rivals_of(p)), dtype=np.int64) for p in range(len(placement))]
        self._rivals_in = np.zeros((len(placement), packing.k), dtype=np.int32)
        for rivals, group in zip(self._rivals, placement, strict=True):
            self._rivals_in[rivals, group] += 1
        self._tabu_until = np.zeros_like(self._rivals_in)

    def culprits(self) -> list[int]:
        """The parties that have a part in a broken rule."""
        packing = self._packing
        most = packing.smallest if self._shortfall() > 0 else packing.largest
        guilty = (self._rivals_in[self._parties, self.groups] > 0) | (self._loads[self.groups] > most)
        return list(np.flatnonzero(guilty).tolist())

    def make_best_move(self, culprits: list[int], step: int) -> None:
        """The best jump of any of them, or the best swap of the first, that undoes no recent move."""
        random, first = self._random, culprits[0]
        jumps, swaps = self._jumps(np.array(culprits), step), self._swaps(first, step)
        least = min(jumps.min(), swaps.min())
        if least == _FORBIDDEN or random.random() < _RANDOM_JUMPS:
            moves = {random.randrange(len(self.groups)): random.randrange(self._packing.k)}
        elif swaps.min() < jumps.min() or (swaps.min() == least and random.random() < 0.5):
            partner = int(random.choice(np.flatnonzero(swaps == least).tolist()))
            moves = {first: int(self.groups[partner]), partner: int(self.groups[first])}
        else:
            row, target = random.choice(np.argwhere(jumps == least).tolist())
            moves = {culprits[row]: target}
        for party, target in moves.items():
            source = self.groups[party]
            self._tabu_until[party, source] = step + 1 + random.randrange(_TENURE) + len(culprits) // 2
            for group, change in ((source, -1), (target, 1)):
                self._rivals_in[self._rivals[party], group] += change
                self._loads[group] += change * self._sizes[party]
            self.groups[party] = target

    def _jumps(self, parties: Array, step: int) -> Array:
        sources, targets = self.groups[parties, None], np.arange(self._packing.k)
        changes = self._rivals_in[parties] - self._rivals_in[parties[:, None], sources]
        changes = changes + self._size_changes(sources, targets, self._sizes[parties, None])
        return np.where((sources == targets) | (self._tabu_until[parties] > step), _FORBIDDEN, changes)

    def _swaps(self, party: int, step: int) -> Array:
        source, targets, rivals_in = self.groups[party], self.groups, self._rivals_in
        changes = self._size_changes(source, targets, self._sizes[party] - self._sizes)
        changes += rivals_in[party, targets] - rivals_in[party, source]
        changes += rivals_in[:, source] - rivals_in[self._parties, targets]
        changes[self._rivals[party]] -= 2  # rivals who trade places do not meet
        tabu = (self._tabu_until[party, targets] > step) | (self._tabu_until[:, source] > step)
        return np.where((targets == source) | tabu, _FORBIDDEN, changes)

    def _size_changes(self, sources: Array, targets: Array, moved: Array) -> Array:
        def change_above(bound: int) -> Array:
            left, joined = self._loads[sources] - bound, self._loads[targets] - bound
            after = np.maximum(left - moved, 0) + np.maximum(joined + moved, 0)
            return np.asarray(after - np.maximum(left, 0) - np.maximum(joined, 0))

        shortfall = self._shortfall()
        short_after = np.maximum(shortfall + change_above(self._packing.smallest), 0)
        return np.asarray(change_above(self._packing.largest) + short_after - max(shortfall, 0))

    def _shortfall(self) -> int:
        """How many more free people the minimums need than there are."""
        return int(np.maximum(self._loads, self._packing.smallest).sum()) - self._packing.count
