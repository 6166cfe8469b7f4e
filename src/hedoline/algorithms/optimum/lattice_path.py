"""The Average-Swap optimum, as a shortest path.

With the sizes fixed, what a gap between neighbouring values adds to the social cost depends only on how
many agents left of it each group holds: see "Other exact methods" in docs/theory.md.
"""

import math
from collections.abc import Sequence

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.model.game import Game
from hedoline.model.integers import SUM_BITS
from hedoline.model.structures.structure import Structure, members_by_code

LATTICE_STATES = 10_000_000  # n = 6,300 at k = 2, n = 640 at k = 3
MOST_GROUPS = 29  # each at least doubles the states


def state_count(sizes: Sequence[int]) -> int:
    """In how many ways groups of these sizes can be partly filled."""
    return math.prod(size + 1 for size in sizes)


def lattice_fits(game: Game) -> bool:
    """Whether the states are within their limit."""
    return game.k <= MOST_GROUPS and state_count(game.rules.sizes or ()) <= LATTICE_STATES


def lattice_optimum(game: Game) -> Structure:
    """An optimum of an Average-Swap game."""
    sizes, ticks = game.rules.sizes or (), game.line.exact.ticks
    common = math.lcm(*(max(1, size - 1) for size in sizes))
    never = int(ticks[-1]) * common * game.n + 1
    dtype = object if max(never, common * game.n) >> SUM_BITS else np.int64
    strides = np.cumprod([1, *(size + 1 for size in sizes)])
    # A state counts each group's members so far, in mixed radix. `held` is their sum.
    held = np.zeros(1, dtype=np.int64)
    for size in sizes:
        held = (held + np.arange(size + 1)[:, None]).ravel()
    levels = members_by_code(held)
    best, last = np.zeros(len(held), dtype=dtype), np.zeros(len(held), dtype=np.int8)
    for placed in range(1, game.n + 1):
        report("Walking the lattice", placed / game.n)
        states = levels[placed]
        reached, weight = np.full(len(states), never, dtype=dtype), np.zeros(len(states), dtype=dtype)
        for group, size in enumerate(sizes):
            count = states // strides[group] % (size + 1)
            weight += (count * (size - count)).astype(dtype) * (common // max(1, size - 1))
            before = best[states - strides[group]]
            better = (count > 0) & (before < reached)
            reached[better], last[states[better]] = before[better], group
        best[states] = reached + weight * int(ticks[min(placed, game.n - 1)] - ticks[placed - 1])
        best[levels[placed - 1]] = 0  # frees Python integers that are no longer needed
    codes, state = np.empty(game.n, dtype=np.int64), len(held) - 1
    for position in reversed(range(game.n)):
        codes[position] = last[state]
        state -= strides[last[state]]
    return Structure.of_codes(game, codes)
