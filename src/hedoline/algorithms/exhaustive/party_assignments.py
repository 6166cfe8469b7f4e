"""Every allowed structure of a small game with rules on people: docs/proofs/rules-on-people.md.

A *subset* is a set of parties, with bit p set for party p. An *assignment* is a row with one subset for each
group. Anyone whom no rule ties to others is a party of one.
"""

import math
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import SUM_BITS, Array, narrowed
from hedoline.model.rules.people import Party
from hedoline.model.structures.structure import Structure


class Limit(NamedTuple):
    """How large a search may be."""

    assignments: int
    table_steps: int  # agents * agents * subsets


LIMIT = Limit(assignments=30_000_000, table_steps=450_000_000)  # 20 people in 2 groups, 17 in 3, 14 in 4
_CUSTOM_COST_SLOWDOWN = 100
_MOST_PARTIES = 20
_ROWS_AT_ONCE = 30_000


def allowed_structures(game: Game) -> Iterator[Structure]:
    """Each partition of the people that obeys every rule. A game past `LIMIT` is refused at once."""
    table = PartyTable(_require_within_limit(game))
    return (table.structure(row) for rows in table.assignments() for row in rows)


def stable_structures(game: Game) -> Iterator[Structure]:
    """Those of `allowed_structures` that no party would leave."""
    table = PartyTable(_require_within_limit(game))
    return (table.structure(row) for rows in table.assignments() for row in table.left_by(rows, 0).rows)


def is_within(game: Game, limit: Limit) -> bool:
    """Whether a search of every assignment stays within the limit."""
    parties = _party_count(game)
    if parties > _MOST_PARTIES:
        return False
    steps = game.n**2 * 2**parties * (1 if game.has_builtin_cost else _CUSTOM_COST_SLOWDOWN)
    return steps <= limit.table_steps and most_assignments(game) <= limit.assignments


def most_assignments(game: Game) -> int:
    """How many assignments obey the size bounds and the pins. Keeping people apart only removes some."""
    rules = game.rules
    ways: Counter[tuple[int, ...]] = Counter({(0,) * min(rules.k, _party_count(game)): 1})
    for party in _parties(game):
        before, ways = ways, Counter()
        for sizes, count in before.items():
            for group, size in enumerate(sizes):
                is_first_empty = size == 0 and (group == 0 or sizes[group - 1] > 0)
                may_join = is_first_empty or (size > 0 and party.pin is None)
                if may_join and size + len(party.members) <= rules.largest:
                    grown = (*sizes[:group], size + len(party.members), *sizes[group + 1 :])
                    ways[tuple(sorted(grown, reverse=True))] += count
    return sum(count for sizes, count in ways.items() if sizes[-1] >= rules.smallest)


class Leavers(NamedTuple):
    """Assignments, and how many agents would leave each."""

    rows: Array
    counts: Array


class PartyTable:
    """What each subset allows and costs, exactly."""

    def __init__(self, game: Game) -> None:
        self.game, self.parties = game, _parties(game)
        rules = game.rules
        self.width = rules.k if rules.fills_all_groups else min(rules.k, len(self.parties))
        self._party_of = np.empty(rules.count, dtype=np.int64)
        for number, party in enumerate(self.parties):
            self._party_of[list(party.members)] = number
        self._subsets = np.arange(2 ** len(self.parties), dtype=np.int32)
        self._sizes = self.sum_by_subset(np.bincount(self._party_of))
        self._fits = self._sizes <= rules.largest
        for rivals in (*rules.people.apart, [pinned[0] for pinned in rules.people.pinned_to.values()]):
            rival_parties = sum(1 << int(self._party_of[person]) for person in rivals)
            self._fits &= np.bitwise_count(self._subsets & rival_parties) <= 1
        self._allowed = self._fits & (self._sizes >= rules.smallest)

    def sum_by_subset(self, by_party: Array) -> Array:
        """For each subset, the sum of its parties' items, which may be rows."""
        sums = np.zeros_like(by_party[:1])
        for item in by_party:
            sums = np.concatenate([sums, sums + item])
        return sums

    def assignments(self) -> Iterator[Array]:
        """Every allowed assignment once, whatever the order of its groups, in non-empty batches."""
        done, total = 0, most_assignments(self.game)
        for rows in self._completions(np.zeros((1, self.width), dtype=np.int32), 0):
            yield rows
            done += len(rows)
            if total > _ROWS_AT_ONCE:
                report("Trying every grouping", done / total)

    def _completions(self, rows: Array, party: int) -> Iterator[Array]:
        if party == len(self.parties):
            yield rows
            return
        grown = []
        for group in range(min(self.width, party + 1)):
            may_join = self._fits[rows[:, group] | (1 << party)]
            if group > 0:
                may_join &= rows[:, group - 1] > 0  # empty groups are alike, so only the first is tried
            joined = rows[may_join]
            joined[:, group] |= 1 << party
            grown.append(joined)
        rows = np.concatenate(grown)
        if smallest := self.game.rules.smallest:
            rows = rows[np.maximum(self._sizes[rows], smallest).sum(axis=1) <= self.game.rules.count]
        for first in range(0, len(rows), _ROWS_AT_ONCE):
            yield from self._completions(rows[first : first + _ROWS_AT_ONCE], party + 1)

    def left_by(self, rows: Array, most: int) -> Leavers:
        """The assignments that at most this many agents would leave."""
        counts = np.zeros(len(rows), dtype=np.int64)
        for number, ranks in self._ranks_by_party.items():
            bit = 1 << number
            own = rows[np.arange(len(rows)), (rows & bit).argmax(axis=1)]
            targets = rows | bit
            gains = self._allowed[targets] & self._allowed[own ^ bit][:, None]
            for rank in ranks:
                gains &= rank[targets] < rank[own][:, None]
            counts[gains.any(axis=1)] += len(ranks)
            rows, counts = rows[counts <= most], counts[counts <= most]
        return Leavers(rows, counts)

    def social_costs(self, rows: Array) -> Array:
        """Exact numbers in the order of the social costs. Among infinite ones, fewer alone is cheaper."""
        return np.asarray(self._group_costs[rows].sum(axis=1))

    def structure(self, row: Array) -> Structure:
        """The structure that an assignment stands for."""
        holds = (row[:, None] >> self._party_of) & 1
        return Structure.of_people_codes(self.game, holds.argmax(axis=0))

    @cached_property
    def _group_costs(self) -> Array:
        return np.asarray(self._paid.sum(axis=0))

    @cached_property
    def _ranks_by_party(self) -> dict[int, list[Array]]:
        """For each party that may move and each of its agents: integers in the order of what it pays."""
        ranks: dict[int, list[Array]] = {}
        for paid, party in zip(self._paid, self._party_of[self.game.line.order].tolist(), strict=True):
            if self.parties[party].pin is None:
                rank = np.unique(paid, return_inverse=True)[1] if paid.dtype == object else paid
                ranks.setdefault(party, []).append(rank)
        return ranks

    @cached_property
    def _paid(self) -> Array:
        """By position and allowed subset: what the agent pays there, on one scale; 0 if it is no member."""
        game, evaluator, positions = self.game, self.game.exact_evaluator, np.arange(self.game.n)
        party_at = self._party_of[game.line.order]
        subsets = np.flatnonzero(self._allowed)
        holds = ((subsets[:, None] >> party_at) & 1).astype(np.int8)
        others = holds.sum(axis=1, dtype=np.int64) - 1
        divisors = evaluator.divisor(np.maximum(others, 0))
        scale = math.lcm(*np.unique(divisors).tolist())
        factors = narrowed(scale // divisors.astype(object))
        present, totals = [np.flatnonzero(holds[:, x]) for x in positions], []
        for x in range(game.n):
            company = holds[present[x]]
            company[:, x] = 0
            totals.append(evaluator.totals_by_count(company, positions, x))
        alone: int | Fraction = game.total_alone(evaluator) * scale
        highest = max(alone, *(max(total.tolist(), default=0) * scale for total in totals))
        if game.rules.needs_company:
            alone = highest = game.n * highest + 1  # above every finite social cost
        fits_int64 = game.has_builtin_cost and max(game.n * highest, scale) < 2**SUM_BITS
        paid = np.zeros((game.n, len(self._subsets)), dtype=np.int64 if fits_int64 else object)
        for x, (rows, total) in enumerate(zip(present, totals, strict=True)):
            paid[x, subsets[rows]] = total.astype(paid.dtype) * factors[rows].astype(paid.dtype)
            paid[x, subsets[rows[others[rows] == 0]]] = alone
        return paid


def _parties(game: Game) -> list[Party]:
    """Pinned parties first, then by descending size, so that dead ends show early."""
    parties = dict.fromkeys(map(game.rules.people.party_of, range(game.rules.count)))
    return sorted(parties, key=lambda party: (party.pin is None, -len(party.members)))


def _party_count(game: Game) -> int:
    return game.rules.count - sum(len(party.members) - 1 for party in game.rules.people.parties)


def _require_within_limit(game: Game) -> Game:
    if not is_within(game, LIMIT):
        raise TooLargeError(
            f"The game has {_party_count(game):,} people or parties in up to {game.k:,} groups. With rules "
            f"on people, a search of all structures is limited to {LIMIT.assignments:,} of them, and to "
            f"{_MOST_PARTIES} people (14 with a custom cost). Use solve, or a smaller game."
        )
    return game
