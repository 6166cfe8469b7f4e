"""The Average-Jump optimum in the utility variant under UIS, where being alone costs `top`.

Some optimum leaves nobody alone, or only the lowest agent, or only the highest: see "The utility variant" in
docs/proofs/optima.md. The others then form an optimum of the cost game.
"""

from hedoline.algorithms.optimum.average.sorted_optimum import cheapest_average_cuts
from hedoline.model.game import Game
from hedoline.model.structures.structure import Structure, rank


def average_utility_optimum(game: Game) -> Structure:
    """An optimum of a game with at least two agents and two groups, and no size bounds."""
    n, k = game.n, game.k
    candidates = [_cuts_in_company(game, slice(None), k)]
    if n > 2:
        candidates.append([0, *(cut + 1 for cut in _cuts_in_company(game, slice(1, n), k - 1))])
        candidates.append([*_cuts_in_company(game, slice(0, n - 1), k - 1), n])
    return min((Structure.of_cuts(game, cuts) for cuts in candidates), key=rank)


def _cuts_in_company(game: Game, positions: slice, k: int) -> list[int]:
    return cheapest_average_cuts(Game(game.line.part(positions), k, isolation="unhappy"))
