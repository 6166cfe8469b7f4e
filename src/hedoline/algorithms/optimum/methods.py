"""`optimum`: the first exact method in one table that applies, or else a structure and a lower bound."""

from collections.abc import Callable
from typing import NamedTuple

from hedoline.algorithms.optimum.average.sorted_optimum import cheapest_average_cuts
from hedoline.algorithms.optimum.brackets import Bracket
from hedoline.algorithms.optimum.cutoff.coverage_bounds import coverage_bound
from hedoline.algorithms.optimum.heuristics import cheap_sorted, from_leftovers, from_sorted, polished
from hedoline.algorithms.optimum.lattice_path import lattice_fits, lattice_optimum
from hedoline.algorithms.optimum.maximum.laminar_programme import (
    laminar_fits,
    laminar_is_quick,
    laminar_optimum,
)
from hedoline.algorithms.optimum.maximum.nested_optimum import nested_optimum
from hedoline.algorithms.optimum.size_lists import optimum_over_size_lists
from hedoline.algorithms.optimum.subset_programme import subset_optimum, subsets_fit
from hedoline.algorithms.optimum.utility_optimum import average_utility_optimum
from hedoline.algorithms.solve.greedy_cover import free_cuts
from hedoline.algorithms.solve.people import cheap_structure
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.costs.average import Average
from hedoline.model.costs.cutoff import Cutoff
from hedoline.model.costs.maximum import Max
from hedoline.model.game import Game, require_game, variant
from hedoline.model.results import Optimum
from hedoline.model.structures.breaches import is_allowed
from hedoline.model.structures.structure import Structure

_LAMINAR = "the laminar dynamic programme"


def optimum(game: Game) -> Optimum:
    """The cheapest structure that the game's rules allow, sorted or not, stable or not.

    Parameters
    ----------
    game : Game
        Any game whose size bounds are the same for all groups.

    Returns
    -------
    Optimum
        If `proven`, an optimum; in the utility variant it has the highest welfare. Otherwise it is the
        cheapest structure found, and none costs less than `lower_bound`.

    Examples
    --------
    Under Max, the cheapest groups can lie one inside the other:

    >>> import hedoline as hl
    >>> best = hl.optimum(hl.Game([0, 5, 5, 5, 5, 5, 10], k=2, cost="max"))
    >>> best.labels.tolist(), int(best.social_cost), best.proven, best.stable
    ([0, 1, 1, 1, 1, 1, 0], 20, True, False)
    """
    require_game(game).rules.require_common_bounds("the search for an optimum")
    found = _bracket(game)
    bound = None if found.lower_bound is None else game.reported(found.lower_bound)
    return Optimum(found.structure, found.method, found.proven, is_stable(found.structure), bound)


def _bracket(game: Game) -> Bracket:
    if game.rules.people:
        return _with_people(game)
    for method in _EXACT_METHODS:
        if method.applies(game) and (structure := method.run(game)):
            return Bracket.closed(structure, method.name)
    if _is_free_jump(game, Max):
        return _large_max(game)
    if _is_free_jump(game, Cutoff):
        return _by_bound(polished(from_leftovers(game).bounded_by(coverage_bound(game))))
    if game.has_builtin_cost and (game.rules.swaps or game.rules.bounded):
        return _with_sizes(game)
    return _by_bound(polished(from_sorted(game)))


def _by_bound(found: Bracket) -> Bracket:
    """Where a heuristic's structure is proven, say what proves it."""
    return found._replace(method="a structure that meets a lower bound") if found.proven else found


class _Method(NamedTuple):
    name: str
    applies: Callable[[Game], bool]
    run: Callable[[Game], Structure | None]  # None: it found nothing, or turned out to be past its limit


def _is_free_jump(game: Game, cost: type) -> bool:
    return isinstance(game.cost, cost) and not game.rules.swaps and not game.rules.bounded


def _is_average_swap(game: Game) -> bool:
    return isinstance(game.cost, Average) and game.rules.swaps


def _is_average_with_equal_sizes(game: Game) -> bool:
    rules = game.rules
    if rules.sizes is not None:
        return _is_average_swap(game) and len(set(rules.sizes)) == 1
    return isinstance(game.cost, Average) and game.n in (game.k * rules.smallest, game.k * rules.largest)


def _free_of_cost(game: Game) -> Structure | None:
    cuts = free_cuts(game)
    structure = None if cuts is None else Structure.of_cuts(game, cuts)
    return structure if structure and is_allowed(structure) and not structure.total_cost else None


# docs/theory.md has the theorems behind these, and docs/proofs/optima.md that of the utility variant.
_EXACT_METHODS = (
    _Method("there is only one structure", lambda game: game.rules.most_groups == 1, cheap_sorted),
    _Method(
        "every structure leaves someone alone, at infinite cost",
        lambda game: game.rules.must_isolate,
        cheap_sorted,
    ),
    _Method(
        "groups in which nobody pays anything",
        lambda game: game.has_builtin_cost and not game.rules.swaps,
        _free_of_cost,
    ),
    _Method(
        "the sorted dynamic programme, with nobody alone or one agent at an end",
        lambda game: _is_free_jump(game, Average) and game.unhappy and game.utility,
        average_utility_optimum,
    ),
    _Method(
        "the sorted dynamic programme, as Average-Jump has a sorted optimum",
        lambda game: _is_free_jump(game, Average),
        lambda game: Structure.of_cuts(game, cheapest_average_cuts(game)),
    ),
    _Method(
        "sorting, which is optimal under Average with equal sizes",
        _is_average_with_equal_sizes,
        cheap_sorted,
    ),
    _Method("the lattice path", lambda game: _is_average_swap(game) and lattice_fits(game), lattice_optimum),
    _Method(
        _LAMINAR,
        lambda game: _is_free_jump(game, Max) and laminar_is_quick(game),
        laminar_optimum,
    ),
    _Method("the dynamic programme over subsets", subsets_fit, subset_optimum),
)


def _with_people(game: Game) -> Bracket:
    structure, proven = cheap_structure(game)
    if proven:
        return Bracket.closed(structure, "exact search of the structures that the rules allow")
    found = Bracket(structure, "a seeded search among the structures that the rules allow", None)
    relaxed = variant(game, together=None, apart=None, pinned=None, _guests=0, **_without_guests(game))
    return _by_bound(_against_relaxation(found, _bracket(relaxed), "rules on people"))


def _without_guests(game: Game) -> dict[str, None]:
    """Guests help to fill a group, so without them the agents need not reach its minimum."""
    return {"min_size": None} if game.rules.count > game.n else {}


def _against_relaxation(found: Bracket, relaxed: Bracket, dropped: str) -> Bracket:
    """A looser game's bound holds here too, and so does its structure if it happens to obey the rules."""
    game = found.structure.game
    if game.rules.count == game.n:
        structure = Structure(game, relaxed.structure.groups, relaxed.structure.cuts)
        if is_allowed(structure) and structure.total_cost < found.structure.total_cost:
            found = Bracket(
                structure,
                f"the best structure found without the {dropped}, which it obeys",
                found.lower_bound,
            )
    return found.bounded_by(relaxed.lower_bound)


def _with_sizes(game: Game) -> Bracket:
    """The game with free sizes gives a bound, and a higher one if it too lets nobody be alone."""
    smallest = min(game.rules.sizes) if game.rules.sizes else game.rules.smallest
    nobody_alone = {"isolation": "unhappy", "utility": False} if smallest >= 2 else {}
    relaxed = _bracket(variant(game, sizes=None, min_size=None, max_size=None, **nobody_alone))
    structure = Structure(game, relaxed.structure.groups, relaxed.structure.cuts)
    if relaxed.proven and is_allowed(structure):
        return Bracket.closed(structure, "the optimum with free sizes, which fits them")
    found = from_sorted(game).bounded_by(relaxed.lower_bound)
    if isinstance(game.cost, Cutoff):
        found = found.bounded_by(coverage_bound(game))
    found = _against_relaxation(found, relaxed, "sizes")
    may_try_all_sizes = isinstance(game.cost, Average) and game.rules.bounded and not found.proven
    if may_try_all_sizes and (best := optimum_over_size_lists(game)):
        return Bracket.closed(best, "the lattice path, for every allowed list of sizes")
    return _by_bound(polished(found))


def _large_max(game: Game) -> Bracket:
    found = nested_optimum(game)
    if found.proven:
        return found
    if laminar_fits(game) and (structure := laminar_optimum(game)):
        return Bracket.closed(structure, _LAMINAR)
    # With very many groups the Lagrangian bound is weak. Nobody pays more under Average than under Max.
    return _by_bound(polished(found.bounded_by(_bracket(variant(game, cost=Average())).lower_bound)))
