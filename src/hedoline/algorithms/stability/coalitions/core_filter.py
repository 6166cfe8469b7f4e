"""Which of all the structures of a small game are in the k-core, on its count table.

A blocking set takes over a *host*: one of the groups, or the empty place. The supersets in which a host's own
members all gain do not depend on the other groups, so they are listed once, when the host is first met.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.compiler import run
from hedoline.algorithms.exhaustive.count_table import CountTable, multiplicities
from hedoline.model.costs.maximum import Max
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import Array, kernel

CORE_STRUCTURE_LIMIT = 12_000_000
SUPERSET_LIMIT = 50_000_000  # pairs of a host and a superset: 16 different values
_UNLISTED = -1


class _Table(NamedTuple):
    counts: Array
    ranks: Array
    strides: Array
    sizes: Array
    k: int
    bound: int  # on a blocking set that takes over a group
    bound_for_new_group: int


class _Lists(NamedTuple):
    """A host's supersets are supersets[starts[host] : ends[host]]. `used[0]` entries are written so far."""

    supersets: Array
    starts: Array
    ends: Array
    used: Array


def require_core_searchable(game: Game, count: float, max_coalition: int | None = None) -> None:
    """Refuse a game whose `count` structures, or whose blocking sets, are too many to go through."""
    if count > CORE_STRUCTURE_LIMIT:
        cause = f"more structures than the limit of {CORE_STRUCTURE_LIMIT:,}"
    elif _most_supersets(game, _bound(game, max_coalition)) > SUPERSET_LIMIT:
        cause = "too many blocking sets to try (the limit is 16 different values)"
    else:
        return
    raise TooLargeError(
        f"For the core alone, the game has {cause}. Ask for jump and core together, or use fewer values."
    )


def core_filter(table: CountTable, max_coalition: int | None = None) -> Callable[[Array], Array]:
    """A function that says which structures are in the k-core. Each is a row of states, padded with 0."""
    game, states = table.game, table.everyone + 1
    bound = _bound(game, max_coalition)
    for_new_group = min(bound, 2) if game.has_builtin_cost else bound  # docs/proofs/cooperation.md, C1
    k = min(game.k, game.n + 1)
    tables = _Table(table.counts, table.ranks, table.strides, table.sizes, k, bound, for_new_group)
    most = _most_supersets(game, bound)
    starts = np.full(states, _UNLISTED, dtype=np.int64)
    lists = _Lists(np.empty(most, dtype=np.int32), starts, starts.copy(), np.zeros(1, dtype=np.int64))

    def in_core(structures: Array) -> Array:
        unblocked = np.zeros(len(structures), dtype=bool)
        run(_mark_unblocked, tables, lists, structures, unblocked, steps=10 * most)
        return unblocked

    return in_core


def _bound(game: Game, max_coalition: int | None) -> int:
    bound = min(max_coalition or game.n, game.n)
    return min(bound, 2) if isinstance(game.cost, Max) else bound  # docs/proofs/cooperation.md, C3


def _most_supersets(game: Game, bound: int) -> int:
    """The pairs of a host with fewer than `bound` members and any superset of it."""
    by_size = np.ones(1, dtype=object)
    for count in multiplicities(game):
        by_size = np.convolve(by_size, np.arange(count + 1, 0, -1).astype(object))[:bound]
    return int(by_size.sum())


@kernel
def _mark_unblocked(table: _Table, lists: _Lists, structures: Array, unblocked: Array) -> None:
    for row in range(len(structures)):
        groups = 0
        while groups < structures.shape[1] and structures[row, groups]:
            groups += 1
        # Where there is an empty place, any set may take that one.
        first, end = (groups, groups + 1) if groups < table.k else (0, groups)
        place = first
        while place < end and not _taken_over(table, lists, structures, row, place):
            place += 1
        unblocked[row] = place == end


@kernel
def _taken_over(table: _Table, lists: _Lists, structures: Array, row: int, place: int) -> bool:
    """Whether a blocking set can take this place of the structure in this row."""
    host = structures[row, place] if place < structures.shape[1] else 0
    if lists.starts[host] == _UNLISTED:
        _list_supersets(table, lists, host)
    for entry in range(lists.starts[host], lists.ends[host]):
        if _enough_would_join(table, structures, row, place, host, lists.supersets[entry]):
            return True
    return False


@kernel
def _list_supersets(table: _Table, lists: _Lists, host: int) -> None:
    counts, strides = table.counts, table.strides
    bound = table.bound if host else table.bound_for_new_group
    outsiders = len(table.sizes) - 1 - host
    lists.starts[host] = lists.used[0]
    joiners = 0
    while joiners < outsiders and table.sizes[host] < bound:
        # Count upwards through the parts of `outsiders`, as an odometer does.
        value = 0
        while counts[joiners, value] == counts[outsiders, value]:
            joiners -= counts[joiners, value] * strides[value]
            value += 1
        joiners += strides[value]
        if table.sizes[host + joiners] <= bound and _hosts_gain(table, host, host + joiners):
            lists.supersets[lists.used[0]] = host + joiners
            lists.used[0] += 1
    lists.ends[host] = lists.used[0]


@kernel
def _hosts_gain(table: _Table, host: int, superset: int) -> bool:
    for value in range(len(table.strides)):
        if table.counts[host, value] and not _prefers(table, value, superset, host):
            return False
    return True


@kernel
def _enough_would_join(
    table: _Table, structures: Array, row: int, place: int, host: int, superset: int
) -> bool:
    for value in range(len(table.strides)):
        wanted = table.counts[superset, value] - table.counts[host, value]
        source = 0
        while wanted > 0 and source < structures.shape[1]:
            group = structures[row, source]
            if source != place and table.counts[group, value] and _prefers(table, value, superset, group):
                wanted -= table.counts[group, value]
            source += 1
        if wanted > 0:
            return False
    return True


@kernel
def _prefers(table: _Table, value: int, group: int, present: int) -> bool:
    """Whether an agent with this value pays less as one of `group` than as one of `present`."""
    oneself = table.strides[value]
    return bool(table.ranks[group - oneself, value] < table.ranks[present - oneself, value])
