"""The order of a Swap game's sizes. Under a built-in cost every order is stable (the paper's Theorem 2.3)."""

import math
from collections import Counter
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.cheap.segment_table import Charge
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.game import Game

ORDER_STEPS = 600_000  # states of the programme, times different sizes
_IMPROVING_ROUNDS = 50


class _Price(NamedTuple):
    """Of one segment or several. Prices compare field by field."""

    cost: int  # over a denominator that is common to all sizes
    splits: int  # of equal values


class _Order(NamedTuple):
    """The best way to place some of the sizes."""

    price: _Price
    end: int
    earlier: "_Order | None"


def order_is_searchable(game: Game) -> bool:
    """Whether `best_order` is within its limit."""
    counts = Counter(game.sizes).values()
    return math.prod(count + 1 for count in counts) * len(counts) <= ORDER_STEPS


def best_order(game: Game, worst: bool = False, charge: Charge | None = None) -> list[int]:
    """The cuts of the cheapest or worst sorted structure, by a dynamic programme over the sizes used so far.

    charge: a count to minimise in place of the cost.
    """
    counts = dict(sorted(Counter(game.sizes).items()))
    if len(counts) == 1:
        return [0, *accumulate(game.sizes or ())]
    sizes = list(counts)
    layer = {(0,) * len(counts): _Order(_Price(0, 0), 0, None)}  # by how many of each size are placed
    for group in range(game.k):
        report("Ordering the sizes", group / game.k)
        ends = {order.end for order in layer.values()}
        pairs = [(start, size) for start in ends for size in sizes if start + size <= game.n]
        starts, lengths = np.array(pairs).T
        segments = Segments(starts, starts + lengths)
        if charge:
            prices = [_Price(int(count), 0) for count in charge(group, segments).tolist()]
        else:
            prices = _prices(game, segments, worst)
        price_of = dict(zip(pairs, prices, strict=True))
        following: dict[tuple[int, ...], _Order] = {}
        for used, order in layer.items():
            for kind, (size, count) in enumerate(counts.items()):
                if used[kind] < count:
                    more = price_of[order.end, size]
                    price = _Price(order.price.cost + more.cost, order.price.splits + more.splits)
                    state = (*used[:kind], used[kind] + 1, *used[kind + 1 :])
                    if state not in following or price < following[state].price:
                        following[state] = _Order(price, order.end + size, order)
        layer = following
    cuts = []
    step: _Order | None = layer[tuple(counts.values())]
    while step:
        cuts.append(step.end)
        step = step.earlier
    return cuts[::-1]


def good_order(game: Game) -> list[int]:
    """Cuts from exchanging neighbouring sizes while that helps, starting with the largest in the middle."""
    ascending = sorted(game.sizes or ())
    order = ascending[::2] + ascending[1::2][::-1]

    @cache
    def cost(start: int, first: int, second: int) -> int:
        segments = Segments.between([start, start + first, start + first + second])
        return sum(price.cost for price in _prices(game, segments, worst=False))

    for _ in range(_IMPROVING_ROUNDS):
        start, before = 0, list(order)
        for place in range(len(order) - 1):
            a, b = order[place : place + 2]
            if a != b and cost(start, b, a) < cost(start, a, b):
                order[place : place + 2] = b, a
            start += order[place]
        if order == before:
            break
    return [0, *accumulate(order)]


def _prices(game: Game, segments: Segments, worst: bool) -> list[_Price]:
    """Exact, and negated for the worst."""
    evaluator: Any = game.exact_evaluator
    common = math.lcm(*(evaluator.divisor(size - 1) for size in set(game.sizes or ())))
    totals = evaluator.segment_totals(*segments).astype(object)
    costs = totals * (common // evaluator.divisor(segments.sizes - 1).astype(object))
    splits = np.where(game.line.splits_tie(segments.ends), 1, 0)
    return list(map(_Price, (-costs if worst else costs).tolist(), splits.tolist()))
