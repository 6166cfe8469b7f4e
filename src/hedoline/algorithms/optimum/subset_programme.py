"""The optimum of any small game, by a dynamic programme over the count table's states."""

import math
from typing import Any

import numpy as np

from hedoline.algorithms import compiler
from hedoline.algorithms.exhaustive.count_table import CountTable, multiplicities, table_fits
from hedoline.algorithms.progress import report
from hedoline.model.game import Game
from hedoline.model.integers import Array, kernel
from hedoline.model.structures.structure import Structure

SUBSET_STEPS = 4_000_000_000
_NEVER = 1 << 61
_COST_BITS = 46
_SPARE_BITS = 8  # a second pass that gains fewer is not worth its time
_SLICES = 64


def subsets_fit(game: Game) -> bool:
    """Whether the programme is within its limits."""
    return table_fits(game) and _steps(game) <= SUBSET_STEPS


def subset_optimum(game: Game) -> Structure:
    """An optimum among the structures that leave nobody unhappily alone, unless the rules force that.

    Where exact costs overflow int64, a rounded programme rules out all but the near-ties. See "Other exact
    methods" in docs/theory.md.
    """
    table = CountTable(game)
    exact, allowed = table.group_costs, _allowed(game, table.sizes)
    bound = int(exact.max())
    while True:
        shift = max(0, bound.bit_length() - _COST_BITS)
        rounded = (np.minimum(exact, bound) >> shift).astype(np.int64)
        layers = [np.where(states & (exact <= bound), rounded, _NEVER) for states in allowed]
        rest = _tabulate(table, layers)
        states = _trace(table, layers, rest)
        # No group of an optimum costs more than this whole structure, and that may leave more bits.
        bound = sum(exact[states].tolist())
        if not shift:
            return table.structure(states)
        if bound.bit_length() - _COST_BITS >= shift - _SPARE_BITS:
            return table.structure(_among_near_ties(table, layers, rest))


def _totals(table: CountTable, costs: Array, rest: Array, state: int) -> tuple[Array, Array]:
    """The groups that could be taken from a state, and the best total with each."""
    parts = _parts(table, state)
    return parts, costs[parts] + rest[state - parts]


def _trace(table: CountTable, layers: list[Array], rest: list[Array]) -> list[int]:
    states, left = [], table.everyone
    for layer in range(len(layers) - 1, 0, -1):
        parts, totals = _totals(table, layers[layer], rest[layer - 1], left)
        states.append(int(parts[totals.argmin()]))
        left -= states[-1]
    return [*states, left]


def _among_near_ties(table: CountTable, layers: list[Array], rest: list[Array]) -> list[int]:
    """The exact best of the splits that rounding cannot tell from the best."""
    spent = np.zeros(table.everyone + 1, dtype=object)
    reached, steps = np.array([table.everyone]), []
    for layer in range(len(layers) - 1, 0, -1):
        following, taken = np.zeros_like(spent), np.full(len(spent), -1, dtype=np.int32)
        for done, state in enumerate(reached.tolist()):
            report("Deciding near-ties", done / len(reached))
            parts, totals = _totals(table, layers[layer], rest[layer - 1], state)
            parts = parts[totals <= totals.min() + layer + 1]  # each group lost under 1 in the rounding
            costs, left = table.group_costs[parts].astype(object) + spent[state], state - parts
            better = (taken[left] < 0) | (costs < following[left])
            following[left[better]], taken[left[better]] = costs[better], parts[better]
        spent, reached = following, np.flatnonzero(taken >= 0)
        steps.append(taken)
    states = [int(reached[(spent[reached] + table.group_costs[reached]).argmin()])]
    for taken in reversed(steps):
        states.append(int(taken[sum(states)]))
    return states


def _steps(game: Game) -> int:
    pairs = math.prod((count + 1) * (count + 2) // 2 for count in multiplicities(game))
    return pairs * max(0, game.rules.most_groups - 2)


def _allowed(game: Game, sizes: Array) -> list[Array]:
    """For each of the k groups, which states it may be."""
    rules = game.rules
    if rules.sizes is not None:
        return [sizes == size for size in rules.sizes]
    allowed = (sizes >= rules.smallest) & (sizes <= rules.largest)
    if rules.needs_company and not rules.must_isolate:
        allowed &= sizes != 1
    return [allowed] * rules.most_groups


def _tabulate(table: CountTable, layers: list[Array]) -> list[Array]:
    """rest[j][s]: the cheapest way to split the state s into the groups 0 to j. The last layer needs none."""
    game = table.game
    steps, rest = _steps(game), [layers[0]]
    for layer in range(1, len(layers) - 1):
        needed = np.arange(table.everyone + 1)
        if game.rules.sizes is not None:
            needed = needed[table.sizes == sum(game.rules.sizes[: layer + 1])]
        best = np.full(table.everyone + 1, _NEVER, dtype=np.int64)
        digits = np.zeros(len(table.strides), dtype=np.int64)
        slices = np.array_split(needed, _SLICES if len(needed) > 4096 else 1)
        for done, states in enumerate(slices):
            report("Searching all subsets", (layer - 1 + done / len(slices)) / (len(layers) - 2))
            compiler.run(
                _fill, table.counts, table.strides, layers[layer], rest[-1], states, digits, best, steps=steps
            )
        rest.append(best)
    return rest


def _parts(table: CountTable, state: int) -> Array:
    parts = np.zeros(1, dtype=np.int64)
    for stride, count in zip(table.strides, table.counts[state], strict=True):
        parts = (parts + stride * np.arange(count + 1)[:, None]).ravel()
    return parts


@kernel
def _fill(counts: Any, strides: Any, costs: Any, rest: Any, states: Any, digits: Any, best: Any) -> None:
    for state in states:
        part, least, kind = 0, _NEVER, 0
        while kind < len(strides):
            least = min(least, costs[part] + rest[state - part])
            kind = 0
            # An odometer over the state's parts.
            while kind < len(strides) and digits[kind] == counts[state, kind]:
                part -= digits[kind] * strides[kind]
                digits[kind] = 0
                kind += 1
            if kind < len(strides):
                digits[kind] += 1
                part += strides[kind]
        best[state] = least
