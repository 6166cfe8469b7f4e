"""`optimum`: the first exact method in one table that applies, or else the best that can be found."""

from collections.abc import Callable
from fractions import Fraction
from itertools import accumulate
from typing import NamedTuple

from hedoline.algorithms.optimum.average.sorted_optimum import cheapest_average_cuts
from hedoline.algorithms.optimum.laminar_programme import laminar_fits, laminar_optimum
from hedoline.algorithms.optimum.lattice_path import lattice_fits, lattice_optimum
from hedoline.algorithms.optimum.local_search import improved
from hedoline.algorithms.optimum.subset_programme import subset_optimum, subsets_fit
from hedoline.algorithms.solve.greedy_cover import free_cuts, lambda_blocks
from hedoline.algorithms.solve.size_order import best_order, good_order, order_is_searchable
from hedoline.algorithms.solve.starts import cheap_cuts
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.costs.average import Average
from hedoline.model.costs.cutoff import Cutoff
from hedoline.model.costs.maximum import Max
from hedoline.model.game import Game, Number, require_game
from hedoline.model.results import Optimum
from hedoline.model.rules.bounds import equal_sizes
from hedoline.model.structure import Structure


class _Method(NamedTuple):
    name: str
    applies: Callable[[Game], bool]
    run: Callable[[Game], Structure | None]  # None: it turned out to be past its limit


def _is(game: Game, cost: type, *, swap: bool) -> bool:
    return isinstance(game.cost, cost) and bool(game.sizes) == swap and game.rules.largest == game.n


def _sorted_start(game: Game) -> Structure:
    if not game.has_builtin_cost:
        fewest = max(game.rules.fewest_groups, min(game.k, game.n // 2))
        return Structure.of_cuts(game, [0, *accumulate(game.sizes or equal_sizes(game.n, fewest))])
    if game.sizes:
        return Structure.of_cuts(game, best_order(game) if order_is_searchable(game) else good_order(game))
    return Structure.of_cuts(game, free_cuts(game) or cheap_cuts(game))


_EXACT_METHODS = (
    _Method("there is only one structure", lambda game: game.k == 1 or game.n == 1, _sorted_start),
    _Method(
        "every structure leaves someone alone, at infinite cost",
        lambda game: game.rules.must_isolate,
        _sorted_start,
    ),
    _Method(
        "groups in which nobody pays anything",
        lambda game: game.has_builtin_cost and not game.sizes and free_cuts(game) is not None,
        _sorted_start,
    ),
    _Method(
        "the sorted programme, as Average-Jump has a sorted optimum",
        lambda game: _is(game, Average, swap=False),
        lambda game: Structure.of_cuts(game, cheapest_average_cuts(game)),
    ),
    _Method(
        "sorting, which is optimal for Average-Swap with equal sizes",
        lambda game: _is(game, Average, swap=True) and len(set(game.sizes or ())) == 1,
        _sorted_start,
    ),
    _Method(
        "the lattice path", lambda game: _is(game, Average, swap=True) and lattice_fits(game), lattice_optimum
    ),
    _Method(
        "the laminar programme",
        lambda game: _is(game, Max, swap=False) and laminar_fits(game),
        laminar_optimum,
    ),
    _Method("the programme over subsets", subsets_fit, subset_optimum),
)


def optimum(game: Game) -> Optimum:
    """The cheapest structure of all, sorted or not, stable or not. Read `proven` before you rely on it."""
    if exact := _exact(require_game(game)):
        return _result(*exact, exact[0].total_cost)
    relaxed = _relaxed_optimum(game)
    if relaxed and relaxed.game.cost is game.cost and _obeys(relaxed, game):
        structure = Structure(game, relaxed.groups, relaxed.cuts)
        return _result(structure, "the optimum with free sizes, which fits them", structure.total_cost)
    bound = relaxed.total_cost if relaxed else _enemy_bound(game)
    structure = _sorted_start(game)
    if structure.total_cost > (bound or 0):
        structure = improved(structure)
    if structure.total_cost <= (bound or 0):
        return _result(structure, "a structure that meets a lower bound", structure.total_cost)
    return _result(structure, "local search from a cheap sorted structure", bound)


def _exact(game: Game) -> tuple[Structure, str] | None:
    for method in _EXACT_METHODS:
        if method.applies(game) and (structure := method.run(game)):
            return structure, method.name
    return None


def _result(structure: Structure, method: str, bound: Number | None) -> Optimum:
    proven = bound == structure.total_cost
    lower_bound = None if bound is None else structure.game.reported(bound)
    return Optimum(structure, method, proven, is_stable(structure), lower_bound)


def _relaxed_optimum(game: Game) -> Structure | None:
    """The optimum without sizes or limit; for Max, failing that, under Average, which is never dearer."""
    if not game.has_builtin_cost:
        return None
    costs = [game.cost] * bool(game.sizes or game.rules.largest < game.n) + [Average()] * isinstance(
        game.cost, Max
    )
    relaxations = (_exact(Game(game.line, game.k, cost=cost, isolation=game.isolation)) for cost in costs)
    return next((found[0] for found in relaxations if found), None)


def _obeys(structure: Structure, game: Game) -> bool:
    sizes = sorted(map(len, structure.groups))
    return sizes == sorted(game.sizes) if game.sizes else sizes[-1] <= game.rules.largest


def _enemy_bound(game: Game) -> Number | None:
    """The blocks' first agents are all enemies. Each beyond k meets one, and they pay 2 / (size - 1)."""
    if not isinstance(game.cost, Cutoff):
        return None
    largest = max(game.sizes) if game.sizes else game.rules.largest
    return Fraction(2 * max(0, len(lambda_blocks(game)) - game.k), max(1, largest - 1))
