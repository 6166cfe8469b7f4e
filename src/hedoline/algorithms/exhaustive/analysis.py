"""`equilibria` and `analyze`."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hedoline.algorithms.exhaustive.enumeration import equilibrium_batches, every_equilibrium
from hedoline.algorithms.exhaustive.sorted_enumeration import (
    has_intervals,
    require_sorted_search,
    sorted_equilibria,
)
from hedoline.algorithms.optimum.methods import optimum
from hedoline.algorithms.solve.custom_cost import no_equilibrium
from hedoline.algorithms.solve.cut_pair_programme import best_sorted_equilibrium
from hedoline.algorithms.solve.dispatch import solve
from hedoline.algorithms.solve.repair import extremes
from hedoline.algorithms.solve.segment_table import SegmentTable
from hedoline.algorithms.solve.size_order import best_order, order_is_searchable
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game, require_game
from hedoline.model.results import Analysis, Solution, structure_of
from hedoline.model.structure import Structure


def equilibria(game: Game, *, sorted_only: bool = False) -> Iterator[Solution]:
    """Every equilibrium, or every sorted one, lazily. Exchanging equal values makes no new one."""
    found = sorted_equilibria(require_game(game)) if sorted_only else every_equilibrium(require_game(game))
    return (Solution(structure, _method(sorted_only), True) for structure in found)


def analyze(game: Game, *, sorted_only: bool = False) -> Analysis:
    """The optimum, the best and the worst equilibrium, and the two prices.

    sorted_only: compare only sorted equilibria, which reaches thousands of agents.
    """
    best, worst, count = _among_sorted(require_game(game)) if sorted_only else _among_all(require_game(game))
    method = _method(sorted_only)
    found = optimum(game)
    if not found.proven and best.total_cost < structure_of(found).total_cost:
        proven = game.reported(best.total_cost) == found.lower_bound
        found = replace(found, _structure=best, method="the best equilibrium", proven=proven, stable=True)
    solutions = (Solution(structure, method, is_stable(structure)) for structure in (best, worst))
    return Analysis(found, *solutions, count, sorted_only, method)  # type: ignore[call-arg,arg-type]


def _method(sorted_only: bool) -> str:
    return f"exact search of all {'sorted ' if sorted_only else ''}structures"


def _among_all(game: Game) -> tuple[Structure, Structure, int | None]:
    table, batches = equilibrium_batches(game)
    count, finalists = 0, []
    for batch in batches:
        count += len(batch)
        costs = table.group_costs[batch].sum(axis=1)
        if game.unhappy:
            costs = np.where((table.sizes[batch] == 1).any(axis=1), costs.max() + 1, costs)
        finalists += [table.structure(batch[row]) for row in (costs.argmin(), costs.argmax())]
    return *_ends(game, finalists, "all structures"), count


def _among_sorted(game: Game) -> tuple[Structure, Structure, int | None]:
    if not has_intervals(game) or game.n == 1:
        return *_ends(game, sorted_equilibria(game), "all sorted structures"), None
    if game.sizes:
        if not order_is_searchable(game):
            raise TooLargeError("There are too many different sizes to try all their orders. Use fewer.")
        best, worst = (Structure.of_cuts(game, best_order(game, dearest)) for dearest in (False, True))
        return best, worst, None
    require_sorted_search(game)
    span = extremes(game)
    known = [structure_of(solve(game)), *(Structure.of_cuts(game, cuts) for cuts in span)]
    known += [Structure.of_cuts(game, [0, game.n])] * game.unhappy
    best, worst = _ends(game, known, "")
    if best.total_cost:
        best = _extreme(best, False, span)
    return best, _extreme(worst, True, span), None


def _extreme(known: Structure, dearest: bool, span: list[list[int]]) -> Structure:
    game = known.game
    table = SegmentTable(game, np.arange(game.n + 1), dearest)
    return Structure.of_cuts(
        game, best_sorted_equilibrium(table, known, dearest, None if game.unhappy else span)
    )


def _ends(
    game: Game, found: Iterator[Structure] | list[Structure], searched: str
) -> tuple[Structure, Structure]:
    """The cheapest and the dearest; a sorted one, where costs are equal."""
    best = worst = None
    for structure in found:
        rank = structure.total_cost, not structure.is_sorted
        if best is None or rank < (best.total_cost, not best.is_sorted):
            best = structure
        if worst is None or (structure.total_cost, structure.is_sorted) > (worst.total_cost, worst.is_sorted):
            worst = structure
    if best is None or worst is None:
        raise no_equilibrium(game, f"Found no equilibrium: {searched} were searched, and none is stable")
    return best, worst
