"""Moves in a sorted structure. Under a monotone cost, only the agents at a segment's ends need asking.

Each asks only the nearest open segment on its own side: see the lemma in docs/proofs/size-bounds.md.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.stability.exact_comparison import Comparison, gains
from hedoline.model.game import Game
from hedoline.model.integers import Array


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


def compare_ends(evaluator: Any, own: Segments, other: Segments, rightwards: bool) -> Comparison:
    """What the last (rightwards) or first agent of each `own` segment of two or more pays there, and in `other`."""
    if rightwards:
        agents, company = own.ends - 1, Segments(own.starts, own.ends - 1)
    else:
        agents, company = own.starts, Segments(own.starts + 1, own.ends)
    before, before_divisor = evaluator.cost_in_segment(evaluator.tables, agents, *company, not rightwards)
    after, after_divisor = evaluator.cost_in_segment(evaluator.tables, agents, *other, rightwards)
    return before, before_divisor, after, after_divisor


def ends_gain(game: Game, own: Segments, other: Segments, rightwards: bool) -> Array:
    """Whether each such agent gains by joining its `other` segment. Exact."""

    def compare(evaluator: Any, cases: Array) -> Comparison:
        return compare_ends(evaluator, own.at(cases), other.at(cases), rightwards)

    return gains(game, len(own.starts), compare)


def singletons_gain(game: Game, agents: Array, other: Segments, rightwards: bool) -> Array:
    """Whether each agent, now alone under UIS, gains by joining its `other` segment. Exact."""
    if game.rules.needs_company:
        return np.ones(len(agents), dtype=bool)

    def compare(evaluator: Any, cases: Array) -> Comparison:
        after, divisor = evaluator.cost_in_segment(
            evaluator.tables, agents[cases], *other.at(cases), rightwards
        )
        return game.total_alone(evaluator), 1, after, divisor

    return gains(game, len(agents), compare)


def singletons_may_leave(game: Game) -> bool:
    """Whether someone who is alone may both wish to join others and leave an empty group behind."""
    return game.unhappy and not game.rules.fills_all_groups


def possible_jumps(game: Game, cuts: Sequence[int], rightwards: bool) -> tuple[Segments, Segments]:
    """Each loose segment of two or more, and the nearest open segment on that side of it."""
    segments = Segments.between(cuts)
    loose = (game.rules.spare(segments.sizes) > 0) & (segments.sizes > 1)
    own, other = _with_nearest_open(game, segments, np.flatnonzero(loose), rightwards)
    return segments.at(own), segments.at(other)


def restless_singletons(game: Game, cuts: Sequence[int]) -> set[int]:
    """The positions of those who are alone and have an improving jump."""
    restless: set[int] = set()
    segments = Segments.between(cuts)
    if singletons_may_leave(game) and len(singletons := np.flatnonzero(segments.sizes == 1)):
        for rightwards in (False, True):
            own, other = _with_nearest_open(game, segments, singletons, rightwards)
            agents = segments.starts[own]
            restless.update(agents[singletons_gain(game, agents, segments.at(other), rightwards)].tolist())
    return restless


def segments_are_stable(game: Game, cuts: Sequence[int]) -> bool:
    """Whether an allowed sorted structure is a jump equilibrium, in O(k) comparisons."""
    if not game.unhappy and len(cuts) - 1 < game.k:  # whoever pays anything takes the empty group
        return costs_nothing(game, cuts)
    return not restless_singletons(game, cuts) and not any(
        ends_gain(game, *possible_jumps(game, cuts, rightwards), rightwards).any()
        for rightwards in (False, True)
    )


def costs_nothing(game: Game, cuts: Sequence[int]) -> bool:
    """Whether nobody with company pays anything."""
    return all(game.segment_evaluator.free_end(start) >= end for start, end in pairwise(cuts))


def _with_nearest_open(game: Game, segments: Segments, asked: Array, rightwards: bool) -> tuple[Array, Array]:
    """The numbers of those asked segments that have an open one on that side, and of the nearest such."""
    open_ones = np.flatnonzero(game.rules.vacancies(segments.sizes) > 0)
    nearest = (
        np.searchsorted(open_ones, asked, "right") if rightwards else np.searchsorted(open_ones, asked) - 1
    )
    exists = (nearest >= 0) & (nearest < len(open_ones))
    return asked[exists], open_ones[nearest[exists]]
