"""A cheap Cutoff structure: k - 1 segments, and one scattered group of everyone between them.

Nobody pays more than 1, so hopeless agents are best gathered in one group. A dynamic programme places the
segments, with a charge for each agent left over. It proves nothing, so floats do. See "The Cutoff optimum" in
docs/proofs/optima.md.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple, cast

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.model.costs.cutoff import CutoffEvaluator
from hedoline.model.game import Game
from hedoline.model.integers import Array, to_float
from hedoline.model.structures.structure import Structure

CANDIDATE_CUTS = 400
_FIRST_CHARGES = np.arange(2, 25) / 20  # 0.1, 0.15, ..., 1.2
_RECHARGES = 3


class _Placement(NamedTuple):
    cost: float
    segments: tuple[range, ...]
    charges: Array  # what each agent adds to the leftovers' cost, or would add


def with_leftovers(game: Game) -> Structure | None:
    """The cheapest such structure found in a game without size bounds, or None if it has too many groups."""
    if 2 * game.rules.most_groups > CANDIDATE_CUTS:
        return None
    programme = _Programme(game, _spread_cuts(game))
    best = min(_from_even_charges(programme), key=_cost)
    # Where not every cut was a candidate, look ever more closely around the best ones.
    radius = 2 * game.n // CANDIDATE_CUTS if game.n > CANDIDATE_CUTS else 0
    while radius and best.segments:
        nearby = _Programme(game, _cuts_near(game, best.segments, radius))
        best = min(best, *nearby.placements(best.charges), key=_cost)
        radius //= 2
    codes = np.zeros(game.n, dtype=np.int64)
    for code, segment in enumerate(best.segments, 1):
        codes[segment.start : segment.stop] = code
    return Structure.of_codes(game, codes)


def _cost(placement: _Placement) -> float:
    return placement.cost


def _from_even_charges(programme: "_Programme") -> Iterator[_Placement]:
    for done, charge in enumerate(_FIRST_CHARGES):
        report("Gathering leftovers", done / len(_FIRST_CHARGES))
        yield from programme.placements(np.full(programme.game.n, charge))


def _spread_cuts(game: Game) -> Array:
    if game.n <= CANDIDATE_CUTS:
        return np.arange(game.n + 1)
    if game.line.distinct <= CANDIDATE_CUTS:
        return game.line.boundaries
    by_rank = np.linspace(0, game.n - 1, CANDIDATE_CUTS).astype(np.int64)
    return _before_ties(game, by_rank)


def _cuts_near(game: Game, segments: tuple[range, ...], radius: int) -> Array:
    ends = np.array([[segment.start, segment.stop] for segment in segments]).reshape(-1, 1)
    each_side = max(1, CANDIDATE_CUTS // (4 * len(ends)))
    offsets = np.arange(-each_side, each_side + 1) * radius // each_side
    return _before_ties(game, np.clip(ends + offsets, 0, game.n - 1).ravel())


def _before_ties(game: Game, positions: Array) -> Array:
    ordered = game.line.ordered
    return np.union1d(np.searchsorted(ordered, ordered[positions]), [0, game.n])


class _Programme:
    """Places segments whose ends are among the candidate cuts."""

    def __init__(self, game: Game, cuts: Array) -> None:
        self.game, self._cuts = game, cuts
        self._evaluator = cast(CutoffEvaluator, game.exact_evaluator)
        self._alone = to_float(game.cost_alone)
        self._costs = np.full((len(cuts), len(cuts)), math.inf)  # by a segment's end, and then its start
        ends, starts = np.tril_indices(len(cuts), -1)
        others = cuts[ends] - cuts[starts] - 1
        totals = self._evaluator.segment_totals(cuts[starts], cuts[ends])
        self._costs[ends, starts] = np.where(others > 0, totals / np.maximum(others, 1), self._alone)

    def placements(self, charges: Array) -> Iterator[_Placement]:
        """The best placement at these charges, then at the marginal costs that it leads to, and so on."""
        previous = None
        for _ in range(1 + _RECHARGES):
            segments = self._cheapest_segments(charges)
            if segments == previous:
                return
            placement = self._measured(segments)
            yield placement
            previous, charges = segments, placement.charges

    def _cheapest_segments(self, charges: Array) -> tuple[range, ...]:
        cuts = self._cuts
        charged = np.append(0, np.cumsum(charges))[cuts]
        # best[q][c] is the least cost up to the c-th cut with q segments at most.
        # ending[q][c] is the same if the q-th of them ends there, or is not used.
        best, ending = [charged], [charged]
        for _ in range(self.game.rules.most_groups - 1):
            ending.append(np.minimum((self._costs + best[-1]).min(axis=1), best[-1]))
            best.append(np.minimum.accumulate(ending[-1] - charged) + charged)
        segments, end = [], len(cuts) - 1
        for count in range(len(best) - 1, 0, -1):
            end = int((ending[count] - charged)[: end + 1].argmin())
            through = self._costs[end] + best[count - 1]
            start = int(through.argmin())
            if through[start] <= best[count - 1][end]:
                segments.append(range(cuts[start], cuts[end]))
                end = start
        return tuple(reversed(segments))

    def _measured(self, segments: tuple[range, ...]) -> _Placement:
        left_over, cost = np.ones(self.game.n, dtype=bool), 0.0
        for segment in segments:
            left_over[segment.start : segment.stop] = False
            start, end = np.searchsorted(self._cuts, [segment.start, segment.stop])
            cost += self._costs[end, start]
        before = np.append(0, np.cumsum(left_over))
        size = int(before[-1])
        enemies = size - (before[self._evaluator.ends] - before[self._evaluator.first])
        total = int(enemies[left_over].sum())
        paid = total / max(1, size - 1)
        on_leaving = paid - (total - 2 * enemies) / max(1, size - 2)
        on_joining = (total + 2 * enemies) / max(1, size) - paid
        cost += self._alone if size == 1 else paid
        return _Placement(cost, segments, np.where(left_over, on_leaving, on_joining))
