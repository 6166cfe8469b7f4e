"""`equilibria` and `analyze`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.exhaustive.listing import stable_batches, stable_structures
from hedoline.algorithms.exhaustive.sorted_enumeration import best_and_worst_sorted, no_equilibrium
from hedoline.algorithms.optimum.methods import optimum
from hedoline.algorithms.stability.check import is_stable, withstands_coalitions
from hedoline.model.game import Game, require_game, variant
from hedoline.model.results import Analysis, Optimum, Solution, structure_of
from hedoline.model.rules.notions import Stability, read_stability
from hedoline.model.structures.breaches import is_allowed
from hedoline.model.structures.structure import Structure


class _Extremes(NamedTuple):
    best: Structure | None
    worst: Structure | None
    equilibria: int | None  # how many there are, if they were all listed


def equilibria(
    game: Game,
    *,
    sorted_only: bool = False,
    stability: str | Sequence[str] | None = None,
    max_coalition: int | None = None,
) -> Iterator[Solution]:
    """List every equilibrium of a small game.

    Exchanging equal values makes no new one, unless there are rules on people.

    Parameters
    ----------
    game : Game
    sorted_only : bool
        List only sorted structures, which reaches far larger games.
    stability, max_coalition : optional
        The notion of stability, as for `check`.

    Returns
    -------
    iterator of Solution
        They are found as you iterate, but a game that is too large raises `TooLargeError` at once.

    Examples
    --------
    >>> import hedoline as hl
    >>> game = hl.Game([0, 7, 11, 11, 11, 22], k=2)
    >>> sorted(found.labels.tolist() for found in hl.equilibria(game))
    [[0, 0, 0, 0, 0, 1], [0, 1, 1, 1, 1, 1]]
    >>> list(hl.equilibria(game, stability="strong"))
    []
    """
    notions = read_stability(require_game(game), stability, max_coalition)
    found = stable_structures(game, notions, sorted_only)
    return (Solution(structure, _method(sorted_only), True, stability=notions) for structure in found)


def analyze(
    game: Game,
    *,
    sorted_only: bool = False,
    stability: str | Sequence[str] | None = None,
    max_coalition: int | None = None,
) -> Analysis:
    """Compare the best and the worst equilibrium with the optimum.

    Parameters
    ----------
    game : Game
    sorted_only : bool
        Compare only sorted equilibria, which reaches thousands of agents.
    stability, max_coalition : optional
        The notion of stability, as for `check`.

    Returns
    -------
    Analysis
        With the two prices. Where rules on people or cooperation leave no equilibrium, its `count` is 0.

    Examples
    --------
    >>> import hedoline as hl
    >>> hl.analyze(hl.Game([1, 1, 1, 4, 6, 8, 8], k=2, cost="max")).price_of_stability
    Fraction(9, 7)
    >>> hl.analyze(hl.Game([0, 7, 11, 11, 11, 22], k=2), stability="strong").count
    0
    """
    notions = read_stability(require_game(game), stability, max_coalition)
    method = _method(sorted_only)
    found = _extremes(game, notions, sorted_only)
    if found.best is None and not notions.cooperative and not game.rules.people:
        raise no_equilibrium(game, "Found no equilibrium: all structures were searched, and none is stable")

    def verified(structure: Structure | None) -> Solution | None:
        if structure is None:
            return None
        stable = (not notions.own_move or is_stable(structure)) and withstands_coalitions(structure, notions)
        return Solution(structure, method, stable, stability=notions)

    least = _optimum(game, found.best)
    best, worst = verified(found.best), verified(found.worst)
    return Analysis(least, best, worst, found.equilibria, sorted_only, method, stability=notions)


def _method(sorted_only: bool) -> str:
    return "exact search of all sorted structures" if sorted_only else "exact search of all structures"


def _optimum(game: Game, best: Structure | None) -> Optimum:
    """The optimum, which an equilibrium may beat where it is only the best found."""
    found = _optimum_under_lists(game, best) if best and game.rules.per_group else optimum(game)
    if best is None or found.proven or best.total_cost >= structure_of(found).total_cost:
        return found
    proven = game.reported(best.total_cost) == found.lower_bound
    return replace(
        found, _structure=best, method="the best equilibrium", proven=proven, stable=is_stable(best)
    )


def _optimum_under_lists(game: Game, best: Structure) -> Optimum:
    """Lists of bounds allow no search of unsorted structures, but their widest bounds give a lower bound."""
    relaxed = optimum(variant(game, min_size=game.rules.smallest, max_size=game.rules.largest))
    found = structure_of(relaxed)
    candidate = Structure(game, found.groups, found.cuts)
    if is_allowed(candidate):
        return replace(relaxed, _structure=candidate, stable=is_stable(candidate))
    proven = relaxed.proven and best.total_cost == found.total_cost
    return Optimum(best, "the best equilibrium", proven, True, relaxed.lower_bound)


def _extremes(game: Game, stability: Stability, sorted_only: bool) -> _Extremes:
    if sorted_only and not stability.cooperative and not game.rules.people:
        return _Extremes(*best_and_worst_sorted(game), None)
    if sorted_only or game.rules.people:
        return _among(stable_structures(game, stability, sorted_only))
    table, batches = stable_batches(game, stability)
    count, finalists = 0, []
    for batch in batches:
        count += len(batch)
        costs = table.group_costs[batch].sum(axis=1)
        if game.rules.needs_company:
            costs = np.where((table.sizes[batch] == 1).any(axis=1), costs.max() + 1, costs)
        finalists += [table.structure(batch[row]) for row in (costs.argmin(), costs.argmax())]
    return _among(finalists)._replace(equilibria=count)


def _among(structures: Iterable[Structure]) -> _Extremes:
    """The cheapest and the costliest; a sorted one, where costs are equal."""
    best = worst = None
    count = 0
    for structure in structures:
        count += 1
        cost = structure.total_cost
        if best is None or (cost, not structure.is_sorted) < (best.total_cost, not best.is_sorted):
            best = structure
        if worst is None or (cost, structure.is_sorted) > (worst.total_cost, worst.is_sorted):
            worst = structure
    return _Extremes(best, worst, count)
