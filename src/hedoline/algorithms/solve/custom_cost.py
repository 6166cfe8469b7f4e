"""Equilibria under a cost that is only a function. It may not be monotone, so nothing is taken on trust."""

import contextlib
from collections.abc import Iterator
from itertools import accumulate, pairwise

import numpy as np

from hedoline.algorithms.exhaustive.enumeration import every_equilibrium
from hedoline.algorithms.exhaustive.sorted_enumeration import CHEAPEST_SORTED, sorted_equilibria
from hedoline.algorithms.solve.repair import extreme_start
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.errors import NoEquilibriumError, TooLargeError
from hedoline.model.game import Game
from hedoline.model.structure import Structure, rank


def left_moves(game: Game) -> list[int]:
    """The paper's algorithm, move by move from the cost's definition."""
    values, cuts = game.line.values(np.arange(game.n)), extreme_start(game, highest=False)
    place = len(cuts) - 2
    while place > 0:
        left, first, end = cuts[place - 1 : place + 2]
        x = values[first]
        if end - first > 1 and game.cost(x, values[left:first]) < game.cost(x, values[first + 1 : end]):
            cuts[place] += 1
            place = min(place + 1, len(cuts) - 2)
        else:
            place -= 1
    return cuts


def solve_custom_cost(game: Game) -> tuple[Structure, str]:
    """An equilibrium and its method, or an error that says how far the search went."""
    searched = "The paper's algorithm found no equilibrium, and the game is too large to search"
    try:
        if found := min(sorted_equilibria(game), key=rank, default=None):
            return found, CHEAPEST_SORTED
        searched = (
            "Found no equilibrium: no sorted structure is stable, and the others are too many to search"
        )
    except TooLargeError:
        if found := min(filter(is_stable, _guesses(game)), key=rank, default=None):
            return found, "a sorted structure that passed the exact check"
    with contextlib.suppress(TooLargeError):
        if found := min(every_equilibrium(game), key=rank, default=None):
            return found, "the cheapest equilibrium, from all structures; no sorted one is stable"
        raise no_equilibrium(game, "Found no equilibrium: all structures were searched, and none is stable")
    raise no_equilibrium(game, searched)


def no_equilibrium(game: Game, finding: str) -> NoEquilibriumError:
    """The error for a search that came back empty."""
    return NoEquilibriumError(
        f"{finding}. The cost '{game.cost.name}' may not be monotone: try find_violation(cost)."
    )


def _guesses(game: Game) -> Iterator[Structure]:
    if game.sizes:
        yield Structure.of_cuts(game, [0, *accumulate(sorted(game.sizes))])
        return
    cuts = left_moves(game)
    for guess in (cuts, [0, game.n]):
        if all(end - start <= game.rules.largest for start, end in pairwise(guess)):
            yield Structure.of_cuts(game, guess)
