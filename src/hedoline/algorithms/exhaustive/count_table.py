"""Every cost in a small game, exactly, in one table.

A *state* is a multiset of the game's values: how many of each. It is numbered in mixed radix, so the
union of two disjoint states is the sum of their numbers.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.model.game import Game
from hedoline.model.integers import SUM_BITS, Array, narrowed, widened
from hedoline.model.structures.structure import Structure

TABLE_CELLS = 22_000_000  # states times distinct values: 20 different values
TABLE_CELLS_CUSTOM_COST = 250_000  # each is a call of the user's function: 14 different values


def multiplicities(game: Game) -> list[int]:
    """How often each value occurs, in ascending order of values."""
    return list(np.diff(game.line.boundaries).tolist())


def table_fits(game: Game) -> bool:
    """Whether the table is within its limit."""
    if game.line.distinct > 32:
        return False
    states = math.prod(count + 1 for count in multiplicities(game))
    # With many agents the common denominator is long, and so is every entry.
    cells = states * game.line.distinct * (1 + game.n // 100)
    return cells <= (TABLE_CELLS if game.has_builtin_cost else TABLE_CELLS_CUSTOM_COST)


class CountTable:
    """Costs as integers over one common denominator."""

    def __init__(self, game: Game) -> None:
        self.game = game
        radices = np.array(multiplicities(game)) + 1
        self.strides = np.cumprod(np.append(1, radices[:-1]))
        self.everyone = int(radices.prod()) - 1
        self.counts = np.empty((self.everyone + 1, len(radices)), dtype=np.int32)
        for kind, (stride, radix) in enumerate(zip(self.strides, radices, strict=True)):
            self.counts[:, kind] = np.arange(self.everyone + 1) // stride % radix
        self.sizes = self.counts.sum(axis=1, dtype=np.int64)

    @cached_property
    def group_costs(self) -> Array:
        """What the members of each state pay together, with 0 in place of an infinite cost of being alone."""
        holders, costs = self.game.line.boundaries[:-1], np.zeros(self.everyone + 1, dtype=np.int64)
        for kind in range(len(holders)):
            present = np.flatnonzero(self.counts[:, kind])
            paid = widened(self._joining(kind), self.game.n)[present - self.strides[kind]]
            costs = costs.astype(object) if paid.dtype == object else costs
            costs[present] += self.counts[present, kind] * paid
        return costs

    @cached_property
    def ranks(self) -> Array:
        """[s, d] orders, for each value d, what an agent with it pays when the others are the state s."""
        ranks = np.empty(self.counts.shape, dtype=np.int32)
        for kind in range(ranks.shape[1]):
            ranks[:, kind] = np.unique(self._joining(kind), return_inverse=True)[1]
        if self.game.rules.needs_company:
            ranks[0] = len(ranks)
        return ranks

    def structure(self, states: Sequence[int]) -> Structure:
        """The structure whose groups are these states. Lower groups take the first of equal values."""
        groups = sorted(np.repeat(np.arange(self.counts.shape[1]), self.counts[s]).tolist() for s in states)
        kinds = np.array([kind for group in groups for kind in group])
        codes = np.repeat(np.arange(len(groups)), [len(group) for group in groups])
        return Structure.of_codes(self.game, codes[np.argsort(kinds, kind="stable")])

    def _joining(self, kind: int) -> Array:
        report("Tabulating costs", kind / len(self.strides))
        if not self.game.has_builtin_cost:
            return np.asarray(self._custom_costs[kind])
        evaluator, holders = self.game.exact_evaluator, self.game.line.boundaries[:-1]
        divisors = [evaluator.divisor(others) for others in range(self.game.n + 1)]
        common = math.lcm(*divisors)
        shares = narrowed([common // divisor for divisor in divisors], SUM_BITS)
        totals = evaluator.totals_by_count(self.counts, holders, holders[kind])
        totals[0] = self.game.total_alone(evaluator)
        return np.asarray(widened(totals, common) * shares[self.sizes])

    @cached_property
    def _custom_costs(self) -> Array:
        evaluator, holders = self.game.exact_evaluator, self.game.line.boundaries[:-1]
        costs = np.zeros(self.counts.shape[::-1], dtype=object)
        for kind, holder in enumerate(holders):
            report("Calling the cost function", kind / len(holders))
            possible = self.counts[:, kind] < self.counts[-1, kind]
            costs[kind, possible] = evaluator.totals_by_count(self.counts[possible], holders, holder)
        common = math.lcm(*{cost.denominator for cost in costs.flat})
        return narrowed([int(cost * common) for cost in costs.flat]).reshape(costs.shape)
