"""The order of a Swap game's sizes. Under a built-in cost every order gives an equilibrium."""

import math
from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import accumulate
from typing import Any

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.model.game import Game

ORDER_STEPS = 600_000  # states of the programme, times different sizes
_IMPROVING_ROUNDS = 50


def order_is_searchable(game: Game) -> bool:
    """Whether `best_order` is within its limit."""
    counts = Counter(game.sizes).values()
    return math.prod(count + 1 for count in counts) * len(counts) <= ORDER_STEPS


def best_order(game: Game, worst: bool = False) -> list[int]:
    """The cuts of the cheapest or worst sorted structure, by a programme over the sizes used so far."""
    counts = dict(sorted(Counter(game.sizes).items()))
    if len(counts) == 1:
        return [0, *accumulate(game.sizes or ())]
    segment_cost = _segment_costs(game, list(counts), -1 if worst else 1)
    # Each state, a count of each size, maps to ((cost, split ties), cuts as a linked list).
    layer: dict[tuple[int, ...], Any] = {(0,) * len(counts): ((0, 0), (0, None))}
    for placed in range(game.k):
        report("Ordering the sizes", placed / game.k)
        following: dict[tuple[int, ...], Any] = {}
        for used, ((cost, splits), cuts) in layer.items():
            for kind, (size, count) in enumerate(counts.items()):
                if used[kind] < count:
                    more, split = segment_cost(cuts[0], size)
                    state, key = (
                        (*used[:kind], used[kind] + 1, *used[kind + 1 :]),
                        (cost + more, splits + split),
                    )
                    if state not in following or key < following[state][0]:
                        following[state] = key, (cuts[0] + size, cuts)
        layer = following
    ((_, link),) = layer.values()
    found = []
    while link:
        cut, link = link
        found.append(cut)
    return found[::-1]


def good_order(game: Game) -> list[int]:
    """Cuts from exchanging neighbouring sizes while that helps, starting with the largest in the middle."""
    ascending = sorted(game.sizes or ())
    order = ascending[::2] + ascending[1::2][::-1]
    segment_cost = _segment_costs(game, ascending, 1)
    for _ in range(_IMPROVING_ROUNDS):
        start, before = 0, list(order)
        for place in range(len(order) - 1):
            a, b = order[place : place + 2]
            kept = segment_cost(start, a)[0] + segment_cost(start + a, b)[0]
            if segment_cost(start, b)[0] + segment_cost(start + b, a)[0] < kept:
                order[place : place + 2] = b, a
            start += order[place]
        if order == before:
            break
    return [0, *accumulate(order)]


def _segment_costs(game: Game, sizes: list[int], sign: int) -> Callable[[int, int], tuple[int, int]]:
    """A segment's exact cost as an integer over one denominator, and whether its end splits a tie."""
    evaluator: Any = game.exact_evaluator
    common = math.lcm(*(evaluator.divisor(size - 1) for size in sizes))

    @cache
    def segment_cost(start: int, size: int) -> tuple[int, int]:
        ends = np.array([start + size])
        total = evaluator.segment_totals(ends - size, ends).item()
        return sign * total * (common // evaluator.divisor(size - 1)), int(game.line.splits_tie(ends)[0])

    return segment_cost
