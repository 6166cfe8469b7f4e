"""An equilibrium of a game without rules on people, from no earlier groups: which method suits which game.

Methods that a club-sized Jump game does not need are imported where they run, to keep start-up short.
"""

import contextlib
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.solve.exact.by_cost import CHEAPEST_SORTED, cheapest_sorted_equilibrium
from hedoline.algorithms.solve.greedy_cover import free_cuts
from hedoline.algorithms.solve.repair import extreme_start, extremes, repair, settle
from hedoline.algorithms.solve.starts import EVERY_CUT, cheap_cuts, starts_from_the_optimum, with_all_groups
from hedoline.algorithms.stability.segment_ends import segments_are_stable
from hedoline.model.errors import HedolineError, TooLargeError
from hedoline.model.game import Game, Number
from hedoline.model.structures.structure import Structure, rank

# Reaching an extreme equilibrium takes up to n * k moves, but with few groups many are made at once.
EXTREMES_UP_TO_MOVES = 100_000_000
EXTREMES_UP_TO_GROUPS = 128


class Found(NamedTuple):
    """What a method returns, before the exact check."""

    structure: Structure
    method: str
    why_split: str  # the reason, should equal values be in different groups
    optimum_cost: Number | None = None
    steps: int | None = None
    why_fewer: str | None = None  # the reason, should groups stay empty, if it is not the cost


def solve_afresh(game: Game) -> Found:
    """The cheapest equilibrium that can be found quickly."""
    if not game.has_builtin_cost:
        from hedoline.algorithms.solve.custom_cost import solve_custom_cost

        return Found(*solve_custom_cost(game), _why_split(game))
    return _by_order(game) if game.rules.swaps else _by_cuts(game)


def by_left_moves(game: Game) -> Found:
    """The paper's algorithm (Theorem 3.6), and under UIS its fallback (Observation 3.1)."""
    if game.rules.swaps or not game.rules.from_the_paper:
        raise HedolineError(
            "The paper's left-moves algorithm is for Jump games without a size limit or other rules. "
            "Use the default method."
        )
    why_split = "the paper's algorithm does not keep them together. Earlier rows go lower"
    start = extreme_start(game, highest=False)
    if game.has_builtin_cost:
        cuts = settle(game, start, rightwards=False)
    else:
        from hedoline.algorithms.solve.custom_cost import settle_by_definition

        cuts = settle_by_definition(game, start, rightwards=False)
    if game.unhappy and min(np.diff(cuts)) == 1:
        method = "the grand coalition, the paper's answer under UIS, as its left moves leave someone alone"
        return Found(Structure.of_cuts(game, [0, game.n]), method, why_split)
    method = "the paper's left-moves algorithm"
    return Found(Structure.of_cuts(game, cuts), method, why_split, steps=sum(cuts) - sum(start))


def within_exact_reach(game: Game) -> bool:
    """Whether the programme over pairs of cuts takes on this Jump game. Under bounds it may give up."""
    return game.n <= EVERY_CUT


def _by_order(game: Game) -> Found:
    """Every sorted structure is swap stable (the paper's Theorem 2.3)."""
    from hedoline.algorithms.solve.size_order import best_order, good_order, order_is_searchable

    if order_is_searchable(game):
        cuts, method = best_order(game), "the cheapest order of the sizes"
    else:
        cuts, method = good_order(game), "a good order of the sizes (there are too many to try all)"
    return Found(Structure.of_cuts(game, cuts), method, _why_split(game))


def _by_cuts(game: Game) -> Found:
    why_split = _why_split(game)
    if free := free_cuts(game):
        structure = Structure.of_cuts(game, free)
        return Found(structure, "groups in which nobody pays anything", why_split, structure.total_cost)
    start = cheap_cuts(game) if starts_from_the_optimum(game) else None
    optimum_cost = Structure.of_cuts(game, start).total_cost if start else None
    if within_exact_reach(game):
        with contextlib.suppress(TooLargeError):
            best = Structure.of_cuts(game, cheapest_sorted_equilibrium(game))
            return Found(best, CHEAPEST_SORTED, why_split, optimum_cost)
    method = "the cheapest of several splits of the sorted values, each made stable"
    return Found(_best_repair(game, start or cheap_cuts(game)), method, why_split, optimum_cost)


def _best_repair(game: Game, start: list[int]) -> Structure:
    """The cheapest repair of a cheap structure in both orders, and of the lowest and the highest cuts."""
    from hedoline.algorithms.solve.cheap.outliers import without_outliers

    if stand_in := without_outliers(game, start):
        start = start if starts_from_the_optimum(game) else cheap_cuts(stand_in)
        nearly = _cheapest(stand_in, _repairs(stand_in, start))
        return _cheapest(game, _repairs(game, list(nearly.cuts or ()), with_extremes=False))
    optimal = starts_from_the_optimum(game) and len(start) > game.rules.most_groups
    if optimal and segments_are_stable(game, start):
        return Structure.of_cuts(game, start)
    return _cheapest(game, _repairs(game, start))


def _repairs(game: Game, start: list[int], with_extremes: bool = True) -> list[list[int]]:
    found = [repair(game, with_all_groups(game, start), right_first) for right_first in (False, True)]
    quick = game.n * game.rules.most_groups <= EXTREMES_UP_TO_MOVES or game.k <= EXTREMES_UP_TO_GROUPS
    return found + extremes(game) if with_extremes and quick else found


def _cheapest(game: Game, candidates: list[list[int]]) -> Structure:
    structures = [Structure.of_cuts(game, cuts) for cuts in dict.fromkeys(map(tuple, candidates))]
    return structures[0] if len(structures) == 1 else min(structures, key=rank)


def _why_split(game: Game) -> str:
    if game.sizes:
        reason = (
            "the sizes require it" if len(set(game.sizes)) == 1 else "the cheapest order found cuts there"
        )
    elif game.rules.fills_all_groups:
        reason = "this is the cheapest stable split found within the size bounds"
    elif game.rules.bounded:
        reason = "this is the cheapest stable split found within the size limit"
    else:
        reason = "this is the cheapest stable split found"
    return f"{reason}. Earlier rows go lower"
