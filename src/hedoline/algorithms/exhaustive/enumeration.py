"""All jump or swap equilibria of a small game by backtracking, each structure of values once.

Groups are chosen as states of the count table, in descending order of their numbers. Stability is a
condition on pairs of groups, so a branch ends at the first pair that tempts someone.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from hedoline.algorithms import compiler
from hedoline.algorithms.exhaustive.count_table import CountTable
from hedoline.algorithms.exhaustive.search_space import require_searchable, structure_count
from hedoline.algorithms.progress import report
from hedoline.model.game import Game
from hedoline.model.integers import Array, kernel
from hedoline.model.structures.structure import Structure

STRUCTURE_LIMIT = 2_000_000_000
_BATCH = 1 << 12
_BRANCHES_A_CALL = 1_000_000
_STEPS_A_STRUCTURE = 30


class _States(NamedTuple):
    """The count table's arrays."""

    counts: Array
    ranks: Array
    strides: Array
    sizes: Array


class _Limits(NamedTuple):
    smallest: int
    largest: int
    swaps: bool
    k: int


class _Branch(NamedTuple):
    chosen: Array  # at each depth, the group being tried
    left: Array  # at each depth, who is left for that group and those after it
    quota: Array  # how many more groups of each size there may be


def every_equilibrium(game: Game) -> Iterator[Structure]:
    """The equilibria as structures. A game past the limit is refused at once, not at the first item."""
    table, batches = equilibrium_batches(game)
    return (table.structure(states) for batch in batches for states in batch.tolist())


def equilibrium_batches(game: Game) -> tuple[CountTable, Iterator[Array]]:
    """The table, and the equilibria as rows of k of its states."""
    remedy = "Use sorted_only (--sorted-only) to search the sorted structures alone, or use fewer values."
    count = require_searchable(game, STRUCTURE_LIMIT, remedy)
    table = CountTable(game)
    return table, _batches(table, table.ranks, count)


def structure_batches(table: CountTable) -> Iterator[Array]:
    """Every structure that the game allows: where all costs are equal, all are stable."""
    return _batches(table, np.zeros(table.counts.shape, dtype=np.int32), structure_count(table.game))


def _batches(table: CountTable, ranks: Array, structures: int) -> Iterator[Array]:
    game, rules = table.game, table.game.rules
    k = rules.most_groups
    quota = np.bincount(rules.sizes, minlength=game.n + 1) if rules.sizes else np.full(game.n + 1, k)
    quota[: rules.smallest] = quota[rules.largest + 1 :] = 0
    states = _States(table.counts, ranks, table.strides, table.sizes)
    limits = _Limits(rules.smallest, int(np.flatnonzero(quota)[-1]), rules.swaps, min(game.k, game.n + 1))
    branch = _Branch(np.zeros(k, dtype=np.int64), np.zeros(k, dtype=np.int64), quota)
    branch.chosen[0], branch.left[0] = table.everyone + 1, table.everyone
    depth, steps = 0, structures * _STEPS_A_STRUCTURE
    while depth >= 0:
        found = np.zeros((min(_BATCH, structures + 1), k), dtype=np.int64)
        depth, count = compiler.run(_search, states, limits, branch, depth, found, steps=steps)
        share = (table.everyone - branch.chosen[0]) / (table.everyone + 1 - table.strides[-1])
        report("Searching all structures", share)
        if count:
            yield found[:count]


@kernel
def _search(states: _States, limits: _Limits, branch: _Branch, depth: int, found: Array) -> tuple[int, int]:
    """Go on for a while from this depth. Returns the depth to resume at, or -1, and the rows filled."""
    sizes, chosen, quota = states.sizes, branch.chosen, branch.quota
    filled = 0
    for _ in range(_BRANCHES_A_CALL):
        if depth < 0 or filled == len(found):
            break
        rest, later = branch.left[depth], len(chosen) - depth - 1
        group = _largest_part(states, rest, chosen[depth] - 1)
        # The groups descend, so this one is at least its share of what is left.
        if group * (later + 1) < rest or not _holds_highest_value(states, group, rest):
            depth -= 1
            if depth >= 0:
                quota[sizes[chosen[depth]]] += 1
            continue
        chosen[depth] = group
        others = sizes[rest - group]
        if quota[sizes[group]] == 0 or others > later * limits.largest or others < later * limits.smallest:
            continue
        if _tempts_or_is_tempted(states, limits, chosen, depth):
            continue
        if group < rest:
            quota[sizes[group]] -= 1
            depth += 1
            chosen[depth], branch.left[depth] = group + 1, rest - group
        elif depth + 1 == limits.k or not _someone_would_be_alone(states, limits, chosen, depth):
            for place in range(depth + 1):
                found[filled, place] = chosen[place]
            filled += 1
    return depth, filled


@kernel
def _largest_part(states: _States, whole: int, at_most: int) -> int:
    """The highest-numbered part of a state that is numbered no higher than `at_most`."""
    if at_most >= whole:
        return whole
    part, below = 0, False
    for value in range(len(states.strides) - 1, -1, -1):
        wanted, available = states.counts[at_most, value], states.counts[whole, value]
        below = below or wanted > available
        part += (available if below else wanted) * states.strides[value]
    return part


@kernel
def _holds_highest_value(states: _States, group: int, whole: int) -> bool:
    value = len(states.strides) - 1
    while states.counts[whole, value] == 0:
        value -= 1
    return bool(states.counts[group, value] > 0)


@kernel
def _tempts_or_is_tempted(states: _States, limits: _Limits, chosen: Array, depth: int) -> bool:
    """Whether there is an improving move between the newest group and an earlier one."""
    new = chosen[depth]
    for place in range(depth):
        old = chosen[place]
        if limits.swaps:
            if _some_swap(states, old, new):
                return True
        elif _some_jump(states, limits, old, new) or _some_jump(states, limits, new, old):
            return True
    return False


@kernel
def _someone_would_be_alone(states: _States, limits: _Limits, chosen: Array, depth: int) -> bool:
    for place in range(depth + 1):  # noqa: SIM110 (Numba has no generator expressions)
        if _some_jump(states, limits, chosen[place], 0):
            return True
    return False


@kernel
def _some_jump(states: _States, limits: _Limits, source: int, target: int) -> bool:
    if states.sizes[source] <= limits.smallest or states.sizes[target] >= limits.largest:
        return False
    ranks, strides = states.ranks, states.strides
    for x in range(len(strides)):
        if states.counts[source, x] and ranks[target, x] < ranks[source - strides[x], x]:
            return True
    return False


@kernel
def _some_swap(states: _States, one: int, other: int) -> bool:
    counts, ranks, strides = states.counts, states.ranks, states.strides
    for x in range(len(strides)):
        if counts[one, x]:
            without_x = one - strides[x]
            for y in range(len(strides)):
                if counts[other, y]:
                    without_y = other - strides[y]
                    if (
                        ranks[without_y, x] < ranks[without_x, x]
                        and ranks[without_x, y] < ranks[without_y, y]
                    ):
                        return True
    return False
