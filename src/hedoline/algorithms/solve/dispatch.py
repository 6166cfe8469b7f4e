"""`solve`: choose how to find an equilibrium, and verify it before anyone sees it."""

import contextlib
import math
from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.exhaustive.sorted_enumeration import CHEAPEST_SORTED, sorted_equilibria
from hedoline.algorithms.solve.custom_cost import left_moves, no_equilibrium, solve_custom_cost
from hedoline.algorithms.solve.cut_pair_programme import best_sorted_equilibrium
from hedoline.algorithms.solve.greedy_cover import free_cuts
from hedoline.algorithms.solve.regroup.naming import succession
from hedoline.algorithms.solve.regroup.regrouping import unchanged
from hedoline.algorithms.solve.repair import extreme_start, extremes, repair, settle
from hedoline.algorithms.solve.segment_table import SegmentTable
from hedoline.algorithms.solve.size_order import best_order, good_order, order_is_searchable
from hedoline.algorithms.solve.starts import EVERY_CUT, cheap_cuts, with_all_groups
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.arguments import one_of, whole_number
from hedoline.model.costs.average import Average
from hedoline.model.errors import HedolineError, TooLargeError
from hedoline.model.game import Game, Number, require_game
from hedoline.model.labels import read_start
from hedoline.model.results import Solution
from hedoline.model.structure import Structure, rank

METHODS = ("auto", "left-moves")
# Reaching an extreme equilibrium takes up to n * k moves, but with few groups many are made at once.
EXTREMES_UP_TO_MOVES = 100_000_000
EXTREMES_UP_TO_GROUPS = 128


class _Found(NamedTuple):
    structure: Structure
    method: str
    optimum_cost: Number | None = None
    steps: int | None = None


def solve(game: Game, method: str = "auto", *, start: Any = None, seed: int = 0) -> Solution:
    """Sorted groups that nobody wants to leave, verified by the exact check.

    method: "auto" for the cheapest that can be found quickly, or "left-moves" for the paper's algorithm.
    """
    require_game(game)
    seed = whole_number(seed, "The seed", 0)
    earlier = None if start is None else read_start(game, start)
    if one_of(method, METHODS, "method") == "left-moves":
        found = _by_left_moves(game)
    elif game.rules.people:
        from hedoline.algorithms.solve.people import solve_with_people

        return solve_with_people(game, earlier, seed)
    elif earlier and (kept := unchanged(game, earlier)):
        found = _Found(kept, "the earlier groups, which are still stable")
    elif not game.has_builtin_cost:
        found = _Found(*solve_custom_cost(game))
    else:
        found = _by_order(game) if game.sizes else _by_cuts(game)
    structure = found.structure
    if not is_stable(structure):
        if not game.has_builtin_cost:
            raise no_equilibrium(game, "The paper's algorithm found no equilibrium")
        raise RuntimeError(f"{game} was solved wrongly, and the exact check caught it. Please report this.")
    optimum_cost = None if found.optimum_cost is None else game.reported(found.optimum_cost)
    names, moved = succession(structure, earlier) if earlier else (None, None)
    return Solution(
        structure,
        found.method,
        True,
        optimum_cost,
        found.steps,
        notes=tuple(_notes(structure, method)),
        moved=moved,
        _names=names,
    )


def _by_order(game: Game) -> _Found:
    if order_is_searchable(game):
        return _Found(Structure.of_cuts(game, best_order(game)), "the cheapest order of the sizes")
    method = "a good order of the sizes (there are too many to try all)"
    return _Found(Structure.of_cuts(game, good_order(game)), method)


def _by_cuts(game: Game) -> _Found:
    if free := free_cuts(game):
        structure = Structure.of_cuts(game, free)
        return _Found(structure, "groups in which nobody pays anything", structure.total_cost)
    unlimited = not game.rules.bounded
    searchable = unlimited and game.n <= EVERY_CUT and not game.rules.must_isolate
    table = SegmentTable(game, np.arange(game.n + 1)) if searchable else None
    start = Structure.of_cuts(game, cheap_cuts(game, table))
    optimum_cost = start.total_cost if isinstance(game.cost, Average) and unlimited else None
    cuts = with_all_groups(game, list(start.cuts or ()))
    candidates = [repair(game, cuts, right_first) for right_first in (False, True)]
    if table:
        best = Structure.of_cuts(game, best_sorted_equilibrium(table, _cheapest_cuts(game, candidates)))
        return _Found(best, CHEAPEST_SORTED, optimum_cost)
    if game.n * game.rules.most_groups <= EXTREMES_UP_TO_MOVES or game.k <= EXTREMES_UP_TO_GROUPS:
        candidates += extremes(game)
    best = _cheapest_cuts(game, candidates)
    if best.total_cost == math.inf and not game.rules.must_isolate:
        with contextlib.suppress(TooLargeError):
            return _Found(min(sorted_equilibria(game), key=rank), CHEAPEST_SORTED)
    return _Found(best, "the cheapest of several splits of the sorted values, each made stable", optimum_cost)


def _cheapest_cuts(game: Game, candidates: list[list[int]]) -> Structure:
    return min((Structure.of_cuts(game, cuts) for cuts in dict.fromkeys(map(tuple, candidates))), key=rank)


def _by_left_moves(game: Game) -> _Found:
    if game.sizes or not game.rules.from_the_paper:
        raise HedolineError(
            "The paper's left-moves algorithm is for Jump games without a size limit. Use the default method."
        )
    start = extreme_start(game, highest=False)
    cuts = settle(game, start, rightwards=False) if game.has_builtin_cost else left_moves(game)
    if game.unhappy and min(np.diff(cuts)) == 1:
        method = "the grand coalition, the paper's answer under UIS, as its left moves leave someone alone"
        return _Found(Structure.of_cuts(game, [0, game.n]), method)
    return _Found(
        Structure.of_cuts(game, cuts), "the paper's left-moves algorithm", None, sum(cuts) - sum(start)
    )


def _notes(structure: Structure, method: str) -> list[str]:
    game, groups = structure.game, len(structure.groups)
    notes = []
    if groups < game.k:
        if (distinct := game.line.distinct) <= groups:
            values = "is only 1 distinct value" if distinct == 1 else f"are only {distinct} distinct values"
            notes.append(f"There {values}, so fewer than {game.k} groups are used.")
        elif groups == 1 and game.unhappy:
            notes.append(
                "Only the grand coalition (everyone in one group) was found. "
                "Letting people be alone (isolation 'happy') gives more groups."
            )
        else:
            notes.append(f"Only {groups} of the {game.k} groups are used: no better stable split was found.")
    if structure.splits:
        reason = _why_split(game, method)
        notes.append(f"Equal values are in different groups, because {reason}. Earlier rows go lower.")
    if game.unhappy and any(len(members) == 1 for members in structure.groups):
        notes.append("Someone is alone with no group to join, so the social cost is infinite.")
    return notes


def _why_split(game: Game, method: str) -> str:
    if method == "left-moves":
        return "the paper's algorithm does not keep them together"
    if game.sizes:
        return "the sizes require it" if len(set(game.sizes)) == 1 else "the cheapest order found cuts there"
    return "this is the cheapest stable split found" + " within the size limit" * (
        game.rules.largest < game.n
    )
