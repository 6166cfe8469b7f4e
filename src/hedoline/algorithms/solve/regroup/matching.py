"""The heaviest matching in a sparse bipartite graph: the Hungarian method, by shortest augmenting paths.

SciPy has one, but importing it takes far longer than regrouping a club.
"""

import heapq
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from hedoline.model.integers import Array


class _Offer(NamedTuple):
    loss: int  # along the path that ends with this row taking this column
    taken: bool  # among equal losses a free column comes first, since it ends the search
    column: int
    row: int


def heaviest_matching(rows: Array, columns: Array, weights: Array) -> dict[int, int]:
    """The column of each matched row. Edges that are given several times add up their weights."""
    width = int(columns.max(initial=0)) + 1
    pairs, edge_of = np.unique(rows * width + columns, return_inverse=True)
    edges: dict[int, dict[int, int]] = defaultdict(dict)
    for pair, weight in zip(pairs.tolist(), np.bincount(edge_of, weights).tolist(), strict=True):
        edges[pair // width][pair % width] = int(weight)

    column_of: dict[int, int] = {}
    row_of: dict[int, int] = {}
    prices: dict[int, int] = defaultdict(int)
    for root in edges:
        edges[root][width + root] = 0  # a column of its own, which stands for staying unmatched
        reached, free = _shortest_paths(edges, root, row_of, prices)
        for offer in reached.values():
            prices[offer.column] += free.loss - offer.loss
        step: _Offer | None = free
        while step is not None:
            given_up = column_of.get(step.row)
            column_of[step.row], row_of[step.column] = step.column, step.row
            step = None if given_up is None else reached[given_up]
    return {row: column for row, column in column_of.items() if column < width}


def _shortest_paths(
    edges: Mapping[int, Mapping[int, int]], root: int, row_of: Mapping[int, int], prices: Mapping[int, int]
) -> tuple[dict[int, _Offer], _Offer]:
    """Dijkstra's search from a row: how it reached each column, and the free column at which it ended."""
    reached: dict[int, _Offer] = {}
    queue: list[_Offer] = []
    row, loss = root, 0
    while True:
        for column, weight in edges[row].items():
            if column not in reached:
                heapq.heappush(queue, _Offer(loss + prices[column] - weight, column in row_of, column, row))
        while (offer := heapq.heappop(queue)).column in reached:
            pass
        reached[offer.column] = offer
        if not offer.taken:
            return reached, offer
        row = row_of[offer.column]
        loss = offer.loss + edges[row][offer.column] - prices[offer.column]
