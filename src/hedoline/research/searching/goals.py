"""What can be searched for. A score of 1 is no find, and nothing beats an infinite one."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from hedoline.algorithms.dynamics.cycles import find_cycle
from hedoline.algorithms.exhaustive.analysis import analyze
from hedoline.algorithms.optimum.methods import optimum
from hedoline.algorithms.optimum.subset_programme import subset_optimum
from hedoline.algorithms.solve.size_order import best_order
from hedoline.algorithms.solve.starts import cheap_cuts
from hedoline.model.game import Game, Number
from hedoline.model.structures.structure import Structure


class Goal(NamedTuple):
    """`evidence` gives the result that shows a find, and `call` is the public code that checks it."""

    wanted: str
    score: Callable[[Game], Number]
    evidence: Callable[[Game], Any]
    call: str
    is_price: bool = False


def cheapest_sorted(game: Game) -> Structure:
    """Exact for games as small as a search takes."""
    return Structure.of_cuts(game, best_order(game) if game.rules.swaps else cheap_cuts(game))


def _only_unsorted_optima(game: Game) -> bool:
    # Not `optimum`, which takes for granted that some games have a sorted one.
    return subset_optimum(game).total_cost < cheapest_sorted(game).total_cost


GOALS = {
    "stability": Goal(
        "a price of stability above 1",
        lambda game: analyze(game).price_of_stability or 1,
        analyze,
        "hl.analyze(game).price_of_stability",
        is_price=True,
    ),
    "anarchy": Goal(
        "a price of anarchy above 1",
        lambda game: analyze(game).price_of_anarchy or 1,
        analyze,
        "hl.analyze(game).price_of_anarchy",
        is_price=True,
    ),
    "cycle": Goal(
        "an improving cycle",
        lambda game: math.inf if find_cycle(game) else 1,
        find_cycle,
        "hl.find_cycle(game)",
    ),
    "unsorted": Goal(
        "only unsorted optima",
        lambda game: math.inf if _only_unsorted_optima(game) else 1,
        optimum,
        "hl.optimum(game)",
    ),
}
