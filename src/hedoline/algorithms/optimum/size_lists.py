"""The Average optimum within size bounds: the best, over all lists of sizes, of the Swap game's optimum."""

from collections.abc import Iterator

from hedoline.algorithms.optimum.lattice_path import LATTICE_STATES, MOST_GROUPS, lattice_optimum, state_count
from hedoline.algorithms.progress import progress, report
from hedoline.model.game import Game, variant
from hedoline.model.rules.bounds import Rules
from hedoline.model.structures.structure import Structure, rank

_STATES_AN_AGENT = 500  # placing one more agent takes as long as so many states, however few there are


def optimum_over_size_lists(game: Game) -> Structure | None:
    """An optimum of an Average-Jump game with one of finite cost, or None past the lattice path's limit."""
    if game.rules.most_groups > MOST_GROUPS:
        return None
    lists, states = [], 0
    for sizes in size_lists(game.rules):
        lists.append(sizes)
        states += state_count(sizes) + _STATES_AN_AGENT * game.n
        if states > LATTICE_STATES:
            return None
    optima: list[Structure] = []
    for sizes in lists:
        report("Trying all sizes", len(optima) / len(lists))
        with progress(None):
            found = lattice_optimum(variant(game, k=None, sizes=sizes, min_size=None, max_size=None))
        optima.append(Structure(game, found.groups))
    return min(optima, key=rank)


def size_lists(rules: Rules) -> Iterator[tuple[int, ...]]:
    """The ascending sizes of each allowed structure of finite cost, once."""
    smallest = max(rules.smallest, rules.least_finite_size)
    for groups in range(rules.fewest_groups, rules.most_groups + 1):
        yield from _partitions(rules.count, groups, smallest, rules.largest)


def _partitions(total: int, parts: int, smallest: int, largest: int) -> Iterator[tuple[int, ...]]:
    if not parts:
        yield ()
        return
    for first in range(max(smallest, total - (parts - 1) * largest), total // parts + 1):
        for rest in _partitions(total - first, parts - 1, first, largest):
            yield first, *rest
