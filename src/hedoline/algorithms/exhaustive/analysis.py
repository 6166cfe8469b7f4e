"""`equilibria` and `analyze`."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hedoline.algorithms.exhaustive.enumeration import equilibrium_batches, every_equilibrium
from hedoline.algorithms.exhaustive.sorted_enumeration import (
    best_and_worst_sorted,
    no_equilibrium,
    sorted_equilibria,
)
from hedoline.algorithms.optimum.methods import optimum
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
    best, worst, count = (
        (*best_and_worst_sorted(require_game(game)), None) if sorted_only else _among_all(require_game(game))
    )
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
