"""Moves in a sorted structure. Under a monotone cost, only the agents at a run's ends need asking."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from hedoline.algorithms.deciding import Comparison, gains
from hedoline.model.game import Game
from hedoline.model.integers import Array, kernel


@kernel
def compare_runs(pull: Any, tables: Any, x: Any, stay: Any, go: Any, rightwards: bool) -> Comparison:
    """What x pays in the run `stay`, which is behind it, and in the run `go`. Runs are (start, end)."""
    before, before_divisor = pull(tables, x, stay[0], stay[1], not rightwards)
    after, after_divisor = pull(tables, x, go[0], go[1], rightwards)
    return before, before_divisor, after, after_divisor


def compare_edges(
    gauge: Any, own: tuple[Array, Array], go: tuple[Array, Array], rightwards: bool
) -> Comparison:
    """The same for the last (rightwards) or first agent of each `own` run of at least two."""
    start, end = own
    x, stay = (end - 1, (start, end - 1)) if rightwards else (start, (start + 1, end))
    return compare_runs(gauge.pull, gauge.tables, x, stay, go, rightwards)


def edges_gain(game: Game, own: tuple[Array, Array], go: tuple[Array, Array], rightwards: bool) -> Array:
    """Whether each such agent gains by joining its `go` run. Exact."""

    def compare(gauge: Any, cases: Array) -> Comparison:
        return compare_edges(gauge, (own[0][cases], own[1][cases]), (go[0][cases], go[1][cases]), rightwards)

    return gains(game, len(own[0]), compare)


def tempting_runs(game: Game, cuts: Sequence[int], rightwards: bool) -> tuple[Any, Any]:
    """(own, go): each run of at least two, paired with the nearest run on that side that has room."""
    starts, ends = np.array(cuts[:-1]), np.array(cuts[1:])
    crowded, roomy = np.flatnonzero(ends - starts > 1), np.flatnonzero(ends - starts < game.room)
    nearest = np.searchsorted(roomy, crowded, "right") if rightwards else np.searchsorted(roomy, crowded) - 1
    exists = (nearest >= 0) & (nearest < len(roomy))
    own, go = crowded[exists], roomy[nearest[exists]]
    return (starts[own], ends[own]), (starts[go], ends[go])


def runs_are_stable(game: Game, cuts: Sequence[int]) -> bool:
    """Whether the sorted structure is a jump equilibrium, in O(k) comparisons."""
    sizes = np.diff(cuts)
    if game.unhappy:
        if (sizes == 1).any() and (sizes < game.room).sum() > 1:
            return False
    elif len(sizes) < game.k and not costs_nothing(game, cuts):
        return False
    return not any(edges_gain(game, *tempting_runs(game, cuts, side), side).any() for side in (False, True))


def costs_nothing(game: Game, cuts: Sequence[int]) -> bool:
    """Whether nobody with company pays anything."""
    return all(game.runs.free_end(start) >= end for start, end in pairwise(cuts))
