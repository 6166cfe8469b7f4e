"""Cheap structures for games past every exact method. Only a lower bound can prove one optimal."""

from itertools import accumulate

from hedoline.algorithms.optimum.brackets import Bracket
from hedoline.algorithms.optimum.cutoff.leftovers import with_leftovers
from hedoline.algorithms.optimum.local_search import improved
from hedoline.algorithms.solve.size_order import best_order, good_order, order_is_searchable
from hedoline.algorithms.solve.starts import cheap_cuts
from hedoline.model.game import Game
from hedoline.model.rules.bounds import equal_sizes
from hedoline.model.structures.structure import Structure


def cheap_sorted(game: Game) -> Structure:
    """A sorted structure with allowed sizes: the cheapest, where that is quick to find."""
    rules = game.rules
    if rules.most_groups == 1:
        return Structure.of_cuts(game, [0, game.n])
    if not game.has_builtin_cost:
        groups = max(rules.fewest_groups, min(game.k, game.n // 2))
        return Structure.of_cuts(game, [0, *accumulate(rules.sizes or equal_sizes(game.n, groups))])
    if rules.swaps:
        return Structure.of_cuts(game, best_order(game) if order_is_searchable(game) else good_order(game))
    return Structure.of_cuts(game, cheap_cuts(game))


def from_sorted(game: Game) -> Bracket:
    """`cheap_sorted`, with no bound yet."""
    return Bracket(cheap_sorted(game), "a cheap sorted structure", None).bounded_by(None)


def from_leftovers(game: Game) -> Bracket:
    """For a Cutoff game without size bounds, the cheaper of that and of segments with leftovers."""
    found, scattered = from_sorted(game), with_leftovers(game)
    if scattered and scattered.total_cost < found.structure.total_cost:
        return Bracket(scattered, "segments and one group of leftovers", None)
    return found


def polished(found: Bracket) -> Bracket:
    """After local search, if a gap is left."""
    if found.proven:
        return found
    searched = Bracket(improved(found.structure), f"local search from {found.method}", None)
    return searched.bounded_by(found.lower_bound)
