"""All equilibria of a small game, each structure of values once.

Groups are chosen as states of the count table, in descending order of their numbers. Stability is a
condition on pairs of groups, so a branch ends at the first pair that tempts someone.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from hedoline.algorithms.compiler import any_loaded, compiled
from hedoline.algorithms.exhaustive.count_table import CountTable
from hedoline.algorithms.exhaustive.search_space import require_searchable
from hedoline.algorithms.progress import report
from hedoline.model.game import Game
from hedoline.model.integers import Array, kernel
from hedoline.model.structure import Structure

STRUCTURE_LIMIT = 2_000_000_000
COMPILE_FROM = 30_000  # structures
_BATCH = 1 << 14
_STEPS_A_CALL = 5_000_000


def every_equilibrium(game: Game) -> Iterator[Structure]:
    """The equilibria as structures. A game past the limit is refused at once, not at the first item."""
    table, batches = equilibrium_batches(game)
    return (table.structure(states) for batch in batches for states in batch.tolist())


def equilibrium_batches(game: Game) -> tuple[CountTable, Iterator[Array]]:
    """The table, and the equilibria as rows of k of its states."""
    remedy = "Use sorted_only (--sorted-only) to search the sorted structures alone, or use fewer values."
    count = require_searchable(game, STRUCTURE_LIMIT, remedy)
    table = CountTable(game)
    return table, _batches(table, table.ranks, count >= COMPILE_FROM or any_loaded())


def structure_batches(table: CountTable) -> Iterator[Array]:
    """Every structure that the game allows: where all costs are equal, all are stable."""
    return _batches(table, np.zeros(table.counts.shape, dtype=np.int32), any_loaded())


def _batches(table: CountTable, ranks: Array, compile_it: bool) -> Iterator[Array]:
    game = table.game
    k = game.rules.most_groups
    quota = np.bincount(game.sizes, minlength=game.n + 1) if game.sizes else np.full(game.n + 1, k)
    quota[game.rules.largest + 1 :] = 0
    tables: Any = table.counts, ranks, table.strides, table.sizes
    # For each depth: the group being tried, and who is left for it and those after it.
    chosen, left = np.zeros(k, dtype=np.int64), np.zeros(k, dtype=np.int64)
    chosen[0], left[0] = table.everyone + 1, table.everyone
    rules = int(np.flatnonzero(quota)[-1]), bool(game.sizes), min(game.k, game.n + 1)
    search = compiled(_search) if compile_it else _search
    if not compile_it:
        tables = tuple(part.tolist() for part in tables)
    depth = 0
    while depth >= 0:
        found = np.zeros((_BATCH if compile_it else 64, k), dtype=np.int64)
        depth, count = search(tables, rules, quota, chosen, left, depth, found)
        report(
            "Searching all structures",
            (table.everyone - chosen[0]) / (table.everyone + 1 - table.strides[-1]),
        )
        if count:
            yield found[:count]


@kernel
def _search(tables: Any, rules: Any, quota: Any, chosen: Any, left: Any, depth: int, found: Any) -> Any:
    """Go on for a while from this depth. Returns the depth to resume at, or -1, and the rows filled."""
    counts, _, strides, sizes = tables
    largest, _, k = rules
    filled = 0
    for _step in range(_STEPS_A_CALL):
        if depth < 0 or filled == len(found):
            break
        rest, later = left[depth], len(chosen) - depth - 1
        group = _largest_part(counts, strides, rest, chosen[depth] - 1)
        # The groups descend, so this one is at least its share of what is left.
        if group * (later + 1) < rest or not _holds_top(counts, group, rest):
            depth -= 1
            if depth >= 0:
                quota[sizes[chosen[depth]]] += 1
            continue
        chosen[depth] = group
        if quota[sizes[group]] == 0 or sizes[rest - group] > later * largest:
            continue
        if not _at_peace(tables, rules, chosen, depth):
            continue
        if group < rest:
            quota[sizes[group]] -= 1
            depth += 1
            chosen[depth], left[depth] = group + 1, rest - group
        elif depth + 1 == k or not _anyone_leaves(tables, chosen, depth):
            for place in range(depth + 1):
                found[filled, place] = chosen[place]
            filled += 1
    return depth, filled


@kernel
def _largest_part(counts: Any, strides: Any, whole: int, at_most: int) -> Any:
    """The highest-numbered part of a state that is numbered no higher than `at_most`."""
    if at_most >= whole:
        return whole
    part, below = 0, False
    for kind in range(len(strides) - 1, -1, -1):
        wanted, available = counts[at_most][kind], counts[whole][kind]
        below = below or wanted > available
        part += (available if below else wanted) * strides[kind]
    return part


@kernel
def _holds_top(counts: Any, group: int, whole: int) -> Any:
    kind = len(counts[whole]) - 1
    while counts[whole][kind] == 0:
        kind -= 1
    return counts[group][kind] > 0


@kernel
def _at_peace(tables: Any, rules: Any, chosen: Any, depth: int) -> bool:
    sizes, (largest, swapping, _), new = tables[3], rules, chosen[depth]
    for place in range(depth):
        old = chosen[place]
        if swapping:
            if _some_swap(tables, old, new):
                return False
        elif (sizes[new] < largest and _some_jump(tables, old, new)) or (
            sizes[old] < largest and _some_jump(tables, new, old)
        ):
            return False
    return True


@kernel
def _anyone_leaves(tables: Any, chosen: Any, depth: int) -> bool:
    for place in range(depth + 1):  # noqa: SIM110 (Numba has no generator expressions)
        if _some_jump(tables, chosen[place], 0):
            return True
    return False


@kernel
def _some_jump(tables: Any, source: int, target: int) -> bool:
    counts, ranks, strides, _ = tables
    for x in range(len(strides)):
        if counts[source][x] and ranks[target][x] < ranks[source - strides[x]][x]:
            return True
    return False


@kernel
def _some_swap(tables: Any, one: int, other: int) -> bool:
    counts, ranks, strides, _ = tables
    for x in range(len(strides)):
        if counts[one][x]:
            without_x = one - strides[x]
            for y in range(len(strides)):
                if counts[other][y]:
                    without_y = other - strides[y]
                    if (
                        ranks[without_y][x] < ranks[without_x][x]
                        and ranks[without_x][y] < ranks[without_y][y]
                    ):
                        return True
    return False
