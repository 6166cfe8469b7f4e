"""Moves in a sorted structure. Under a monotone cost, only the agents at a segment's ends need asking."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from hedoline.algorithms.stability.exact_comparison import Comparison, gains
from hedoline.model.game import Game
from hedoline.model.integers import Array, kernel


@kernel
def compare_segments(
    cost_in_segment: Any, tables: Any, x: Any, stay: Any, go: Any, rightwards: bool
) -> Comparison:
    """What x pays in the segment `stay`, which is behind it, and in the segment `go`. Segments are (start, end)."""
    before, before_divisor = cost_in_segment(tables, x, stay[0], stay[1], not rightwards)
    after, after_divisor = cost_in_segment(tables, x, go[0], go[1], rightwards)
    return before, before_divisor, after, after_divisor


def compare_ends(
    evaluator: Any, own: tuple[Array, Array], go: tuple[Array, Array], rightwards: bool
) -> Comparison:
    """The same for the last (rightwards) or first agent of each `own` segment of at least two."""
    start, end = own
    x, stay = (end - 1, (start, end - 1)) if rightwards else (start, (start + 1, end))
    return compare_segments(evaluator.cost_in_segment, evaluator.tables, x, stay, go, rightwards)


def ends_gain(game: Game, own: tuple[Array, Array], go: tuple[Array, Array], rightwards: bool) -> Array:
    """Whether each such agent gains by joining its `go` segment. Exact."""

    def compare(evaluator: Any, cases: Array) -> Comparison:
        return compare_ends(
            evaluator, (own[0][cases], own[1][cases]), (go[0][cases], go[1][cases]), rightwards
        )

    return gains(game, len(own[0]), compare)


def tempting_segments(game: Game, cuts: Sequence[int], rightwards: bool) -> tuple[Any, Any]:
    """(own, go): each segment of at least two, paired with the nearest segment on that side that has room."""
    starts, ends = np.array(cuts[:-1]), np.array(cuts[1:])
    crowded, roomy = np.flatnonzero(ends - starts > 1), np.flatnonzero(ends - starts < game.rules.largest)
    nearest = np.searchsorted(roomy, crowded, "right") if rightwards else np.searchsorted(roomy, crowded) - 1
    exists = (nearest >= 0) & (nearest < len(roomy))
    own, go = crowded[exists], roomy[nearest[exists]]
    return (starts[own], ends[own]), (starts[go], ends[go])


def segments_are_stable(game: Game, cuts: Sequence[int]) -> bool:
    """Whether the sorted structure is a jump equilibrium, in O(k) comparisons."""
    sizes = np.diff(cuts)
    if game.unhappy:
        if (sizes == 1).any() and (sizes < game.rules.largest).sum() > 1:
            return False
    elif len(sizes) < game.k and not costs_nothing(game, cuts):
        return False
    return not any(
        ends_gain(game, *tempting_segments(game, cuts, side), side).any() for side in (False, True)
    )


def costs_nothing(game: Game, cuts: Sequence[int]) -> bool:
    """Whether nobody with company pays anything."""
    return all(game.segment_evaluator.free_end(start) >= end for start, end in pairwise(cuts))
