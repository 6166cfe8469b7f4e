"""Moves in a sorted structure. Under a monotone cost, only the agents at a segment's ends need asking.

That is the paper's Lemma 3.5. Under size bounds, the ends of each *loose* segment (over its minimum) ask the
nearest *open* one (under its maximum) on their side: see docs/proofs/size-bounds.md.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.stability.exact_comparison import Comparison, gains
from hedoline.model.costs.base import top_total
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structures.structure import Structure


class Segments(NamedTuple):
    """Several segments, each from its start up to but not including its end."""

    starts: Array
    ends: Array

    @classmethod
    def between(cls, cuts: Sequence[int] | Array) -> "Segments":
        """The segments of a sorted structure."""
        positions = np.asarray(cuts, dtype=np.int64)
        return cls(positions[:-1], positions[1:])

    @property
    def sizes(self) -> Array:
        """How many agents each holds."""
        return np.asarray(self.ends - self.starts)

    def at(self, rows: Array | slice) -> "Segments":
        """Some of them."""
        return Segments(self.starts[rows], self.ends[rows])


def end_pays(game: Game, evaluator: Any, own: Segments, rightwards: bool) -> tuple[Any, Any]:
    """The total and divisor of the last (rightwards) or first agent of each segment."""
    if rightwards:
        total, divisor = evaluator.cost_in_segment(
            evaluator.tables, own.ends - 1, own.starts, own.ends - 1, False
        )
    else:
        total, divisor = evaluator.cost_in_segment(
            evaluator.tables, own.starts, own.starts + 1, own.ends, True
        )
    if game.unhappy and (alone := own.sizes == 1).any():
        total = np.where(alone, _total_alone(game, evaluator), total)
    return total, np.maximum(divisor, 1)


def end_would_pay(evaluator: Any, own: Segments, other: Segments, rightwards: bool) -> tuple[Any, Any]:
    """The same agent's total and divisor after joining the other segment, which lies on that side."""
    agents = own.ends - 1 if rightwards else own.starts
    total, divisor = evaluator.cost_in_segment(evaluator.tables, agents, *other, rightwards)
    return total, divisor


def compare_ends(game: Game, evaluator: Any, own: Segments, other: Segments, rightwards: bool) -> Comparison:
    """What each such agent pays before and after that jump."""
    return *end_pays(game, evaluator, own, rightwards), *end_would_pay(evaluator, own, other, rightwards)


def ends_gain(game: Game, own: Segments, other: Segments, rightwards: bool) -> Array:
    """Whether each such agent gains by that jump. Exact."""

    def compare(evaluator: Any, cases: Array) -> Comparison:
        return compare_ends(game, evaluator, own.at(cases), other.at(cases), rightwards)

    return gains(game, len(own.starts), compare)


def possible_jumps(game: Game, cuts: Sequence[int] | Array, rightwards: bool) -> tuple[Segments, Segments]:
    """Each loose segment that has an open one on that side of it, and the nearest such."""
    segments = Segments.between(cuts)
    loose = np.flatnonzero(game.rules.spare(segments.sizes) > 0)
    open_ones = np.flatnonzero(game.rules.vacancies(segments.sizes) > 0)
    nearest = (
        np.searchsorted(open_ones, loose, "right") if rightwards else np.searchsorted(open_ones, loose) - 1
    )
    exists = (nearest >= 0) & (nearest < len(open_ones))
    return segments.at(loose[exists]), segments.at(open_ones[nearest[exists]])


def segments_are_stable(game: Game, cuts: Sequence[int]) -> bool:
    """Whether an allowed sorted structure is a jump equilibrium, in O(k) comparisons."""
    if not game.unhappy and len(cuts) - 1 < game.k:  # whoever pays anything takes the empty group
        return costs_nothing(game, cuts)
    return not any(
        ends_gain(game, *possible_jumps(game, cuts, rightwards), rightwards).any()
        for rightwards in (False, True)
    )


def as_segments(structure: Structure) -> Structure:
    """A sorted structure with equal values seated in order, which is stable or not alike, and quick to check.

    Any other structure comes back as it is.
    """
    game = structure.game
    if structure.cuts or game.rules.people or not structure.is_sorted:
        return structure
    return Structure.of_cuts(game, [0, *accumulate(map(len, structure.groups))])


def costs_nothing(game: Game, cuts: Sequence[int]) -> bool:
    """Whether nobody with company pays anything."""
    return all(game.segment_evaluator.free_end(start) >= end for start, end in pairwise(cuts))


def _total_alone(game: Game, evaluator: Any) -> int:
    """For one comparison, anything that is surely above every cost in company does for infinity."""
    if game.rules.needs_company:
        return 2 * top_total(evaluator) + 4 * int(evaluator.max_error) + 1
    return game.total_alone(evaluator)
