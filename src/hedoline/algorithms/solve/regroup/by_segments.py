"""Sorted equilibria that move few people, for a given matching of segments to old groups.

See docs/proofs/size-bounds.md, "Regrouping".
"""

from collections.abc import Iterator
from itertools import accumulate, chain, combinations, groupby, islice, permutations, product, repeat
from typing import Any

import numpy as np

from hedoline.algorithms.solve.cheap.corridor import refined
from hedoline.algorithms.solve.custom_cost import settle_by_definition
from hedoline.algorithms.solve.cut_windows import (
    equilibrium_windows,
    may_use_fewer_groups,
    size_range,
    within_bounds,
)
from hedoline.algorithms.solve.exact.cut_pair_programme import Objective, best_sorted_equilibrium
from hedoline.algorithms.solve.repair import repair
from hedoline.algorithms.solve.size_order import best_order, order_is_searchable
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.game import Game
from hedoline.model.integers import Array
from hedoline.model.structures.labels import NEWCOMER
from hedoline.model.structures.structure import members_by_code

Heirs = tuple[int, ...]  # the old group that each segment continues, or `NEWCOMER` for none

_ORDERS_OF_A_TIE = 24
_FIRST_MARGIN = 8  # of the bar over the lower bound, in moves


class OldGroups:
    """The earlier groups, laid over today's sorted line."""

    def __init__(self, game: Game, codes: Array) -> None:
        """codes: by position, with at least one who is no newcomer."""
        self.game, self.codes = game, codes
        known = np.flatnonzero(codes != NEWCOMER)
        self.newcomers = game.n - len(known)
        self.members = [known[rows] for rows in members_by_code(codes[known])]
        # One ascending list of all members, with a stretch of n + 1 for each group.
        self._roll = np.concatenate([code * (game.n + 1) + each for code, each in enumerate(self.members)])

    def matchings(self) -> Iterator[Heirs]:
        """Ways to hand the old groups to the segments, the likeliest first: all keep the order of medians."""
        value, groups = self.game.line.value, self.game.rules.most_groups
        medians = [value(each[(len(each) - 1) // 2]) + value(each[len(each) // 2]) for each in self.members]
        middles = [each[len(each) // 2] for each in self.members]  # by position, which settles most ties
        as_given = sorted(range(len(medians)), key=medians.__getitem__)
        order = sorted(as_given, key=lambda code: (medians[code], middles[code]))
        ties = [islice(permutations(tie), _ORDERS_OF_A_TIE) for _, tie in groupby(order, medians.__getitem__)]
        others = (chain(*parts) for parts in islice(product(*ties), _ORDERS_OF_A_TIE))
        for each in chain([order, as_given], others):
            yield tuple(islice(chain(each, repeat(NEWCOMER)), groups))
        if len(order) > groups:
            largest_first = sorted(order, key=lambda code: -len(self.members[code]))
            for kept in map(set, combinations(largest_first, groups)):
                yield tuple(code for code in order if code in kept)
        else:
            for places in combinations(range(groups), len(order)):
                heir_at = dict(zip(places, order, strict=True))
                yield tuple(heir_at.get(place, NEWCOMER) for place in range(groups))

    def staying_from(self, codes: Array, starts: Array) -> Array:
        """The most of each old group that the agents from each start on can stand for."""
        low, high = self._tie_around(starts)
        equal = self._before(codes, high) - self._before(codes, low)
        later = self._before(codes, self.game.n) - self._before(codes, high)
        return np.asarray(np.minimum(high - starts, equal) + later)

    def staying_before(self, codes: Array, ends: Array) -> Array:
        """The same for the agents before each end."""
        low, high = self._tie_around(ends - 1)
        equal = self._before(codes, high) - self._before(codes, low)
        earlier = self._before(codes, low) - self._before(codes, 0)
        return np.asarray(earlier + np.minimum(ends - low, equal))

    def size(self, codes: Array) -> Array:
        """How many of each old group are here. `NEWCOMER` stands for an empty one."""
        return np.asarray(self._before(codes, self.game.n) - self._before(codes, 0))

    def arrivals(self, codes: Array, segments: Segments) -> Array:
        """How many seats of each segment its old group cannot fill, with equal values seated to suit."""
        staying = self.staying_from(codes, segments.starts) + self.staying_before(codes, segments.ends)
        return np.asarray(np.maximum(segments.sizes - (staying - self.size(codes)), 0))

    def _tie_around(self, positions: Array) -> tuple[Array, Array]:
        boundaries = self.game.line.boundaries
        following = boundaries.searchsorted(positions, "right")
        return boundaries[following - 1], boundaries[following]

    def _before(self, codes: Array, positions: Array | int) -> Array:
        return np.asarray(self._roll.searchsorted(codes * (self.game.n + 1) + positions))


class Matching:
    """One way to hand the old groups to the segments, and the equilibria that suit it."""

    def __init__(self, old: OldGroups, heirs: Heirs) -> None:
        self._game, self._old, self.heirs = old.game, old, np.array(heirs)

    def charge(self, groups: int | Array, segments: Segments) -> Array:
        """Over a whole structure, this adds up to the movers and the newcomers."""
        return self._old.arrivals(self.heirs[groups], segments).astype(float)

    def best(self, most_moves: int, free: bool = False) -> list[int] | None:
        """The sorted equilibrium that moves the fewest, and then costs least; None if that is too many.

        free: only among those in which nobody pays, which may leave groups empty even under HIS.
        """
        game = self._game
        rest, windows = (
            self._lower_bounds(free or may_use_fewer_groups(game)),
            equilibrium_windows(game, free),
        )
        charge = self._charge_if_free if free else self.charge
        objective = Objective(charge, lambda groups, last: rest[groups, last.ends], is_count=True)
        least, most = rest[0, 0], most_moves + self._old.newcomers
        if least > most:
            return None
        # A low bar is quickly refuted, and a high one keeps many states.
        margin = _FIRST_MARGIN
        while True:
            bar = min(least + margin, most)
            if (cuts := best_sorted_equilibrium(game, objective, bar, windows)) or bar == most:
                return cuts
            margin *= 4

    def repairs(self) -> Iterator[list[int]]:
        """Equilibria near the cuts that best agree with the old groups, for a Jump game of any size."""
        game, heirs = self._game, self.heirs
        if may_use_fewer_groups(game):
            used = int(np.flatnonzero(heirs != NEWCOMER).max(initial=0)) + 1
            heirs = heirs[: max(used, game.rules.fewest_groups)]
        filled = np.append(0, np.cumsum(self._old.size(heirs)))
        start = refined(game, self.charge, within_bounds(game, filled * game.n // max(filled[-1], 1)))
        for right_first in (False, True):
            if game.has_builtin_cost:
                yield repair(game, start, right_first)
            else:
                yield settle_by_definition(
                    game, settle_by_definition(game, start, right_first), not right_first
                )

    def order_of_sizes(self) -> list[int]:
        """For a Swap game: the best order or, past its limit, the larger sizes for the larger old groups."""
        game = self._game
        if game.has_builtin_cost and order_is_searchable(game):
            return best_order(game, charge=self.charge)
        sizes = np.empty(game.k, dtype=np.int64)
        sizes[np.argsort(self._old.size(self.heirs), kind="stable")] = sorted(game.sizes or ())
        return [0, *accumulate(sizes.tolist())]

    def _charge_if_free(self, groups: int | Array, segments: Segments) -> Array:
        evaluator: Any = self._game.exact_evaluator
        return np.where(evaluator.segment_totals(*segments) > 0, np.inf, self.charge(groups, segments))

    def _lower_bounds(self, fewer_groups: bool) -> Array:
        """The least charge from each cut on, stable or not. A segment's splits into a part for each end."""
        game, old, n = self._game, self._old, self._game.n
        lower, upper = size_range(game, len(self.heirs))
        starts, ends, codes = np.arange(n), np.arange(1, n + 1), self.heirs[:, None]
        by_start = old.size(codes) - old.staying_from(codes, starts) - starts
        by_end = ends - old.staying_before(codes, ends)
        rest = np.full((len(self.heirs) + 1, n + 1), np.inf)
        rest[-1, n] = 0
        if fewer_groups:
            rest[:, n] = 0
        for group in reversed(range(len(self.heirs))):
            ahead = _window_minima(by_end[group] + rest[group + 1, 1:], lower[group] - 1, upper[group])
            rest[group, :n] = np.maximum(by_start[group] + ahead, 0)
        return rest


def _window_minima(values: Array, first: int, stop: int) -> Array:
    """For each i, the least of values[i + first : i + stop], by windows that double."""
    minima, width = np.append(values[first:], np.full(first, np.inf)), 1
    while width < stop - first:
        step = min(width, stop - first - width)
        minima[:-step] = np.minimum(minima[:-step], minima[step:])
        width += step
    return minima
