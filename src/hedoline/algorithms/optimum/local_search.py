"""Lower a structure's social cost by small changes. It proves nothing."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.model.integers import Array
from hedoline.model.structures.structure import Structure

_EFFORT = 30_000_000  # agents measured; trying a change costs as much again as 1,500 of them
_OVERHEAD = 1500
_OVERHEAD_CUSTOM_COST = 100  # for each pair of agents
_REACH = 3  # groups this close in order trade agents
_ENDS = 12  # agents at the ends of a group who are tried one by one


def improved(structure: Structure) -> Structure:
    """Trade agents between nearby groups while that lowers the social cost, within a fixed effort.

    It keeps fixed sizes and size bounds, and knows no rules on people.
    """
    game, groups = structure.game, list(structure.members)
    rules = game.rules
    if len(groups) < game.k:
        groups.append(np.empty(0, dtype=np.int64))
    nearby = [(a, b) for a in range(len(groups)) for b in range(a + 1, min(a + 1 + _REACH, len(groups)))]
    effort, changed = 0, True
    while changed:
        changed = False
        for a, b in nearby:
            cost = game.total_cost(group for group in (groups[a], groups[b]) if len(group))
            agents = len(groups[a]) + len(groups[b])
            for pair in _trades(groups[a], groups[b], rules.swaps):
                effort += agents + _OVERHEAD if game.has_builtin_cost else agents**2 * _OVERHEAD_CUSTOM_COST
                if effort > _EFFORT:
                    return Structure.of_groups(game, groups)
                report("Local search", effort / _EFFORT)
                fits = all(rules.smallest <= len(group) <= rules.largest for group in pair)
                if fits and game.total_cost(filter(len, pair)) < cost:
                    (groups[a], groups[b]), changed = pair, True
                    break
    return Structure.of_groups(game, groups)


def _trades(one: Array, other: Array, keep_sizes: bool) -> Iterator[tuple[Array, Array]]:
    both = np.sort(np.concatenate([one, other]))
    sizes = {len(one), len(other)}
    for size in sizes:
        # One group inside the other's range is how unsorted optima look.
        for start in np.unique(np.linspace(0, len(both) - size, 2 * _ENDS).astype(int)):
            yield both[start : start + size], np.concatenate([both[:start], both[start + size :]])
    inside = np.isin(both, one)
    edges = [_ends(np.flatnonzero(side)) for side in (inside, ~inside)]
    flips = [[x, y] for x, y in combinations(np.concatenate(edges), 2) if inside[x] != inside[y]]
    for flipped in flips if keep_sizes else [*([x] for x in np.concatenate(edges)), *flips]:
        chosen = inside.copy()
        chosen[flipped] ^= True
        yield both[chosen], both[~chosen]


def _ends(places: Array) -> Array:
    return np.union1d(places[: _ENDS // 2], places[-_ENDS // 2 :])
