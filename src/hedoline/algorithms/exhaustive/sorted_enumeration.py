"""Every sorted equilibrium, one by one, for any cost and with a size limit."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.cut_pair_programme import stable_next_ends
from hedoline.algorithms.solve.greedy_cover import free_cuts
from hedoline.algorithms.solve.repair import extremes
from hedoline.algorithms.stability.check import ASK_EVERYONE, is_stable
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import exceeds
from hedoline.model.structure import Structure

CHEAPEST_SORTED = "the cheapest of all stable splits of the sorted values"
SORTED_AGENTS = 6000
WALK_AGENTS = 300  # with a size limit
WALK_AGENTS_CUSTOM_COST = 60
WALK_EFFORT = 15_000_000  # in steps of about a microsecond


def has_intervals(game: Game) -> bool:
    """Whether only neighbouring segments matter, so that the stable cuts form intervals."""
    return game.has_builtin_cost and game.rules.largest == game.n


def require_sorted_search(game: Game) -> None:
    """Refuse a game with too many values. Swap games with a built-in cost have only their sizes to order."""
    limit = (
        SORTED_AGENTS
        if has_intervals(game)
        else WALK_AGENTS
        if game.has_builtin_cost
        else WALK_AGENTS_CUSTOM_COST
    )
    if game.n > limit and not (game.sizes and game.has_builtin_cost):
        raise TooLargeError(
            f"The sorted equilibria of such a game are searched for up to {limit:,} values, and there are "
            f"{game.n:,}. Use a sample, or solve for one equilibrium."
        )


def sorted_equilibria(game: Game) -> Iterator[Structure]:
    """Each sorted structure of values that is stable, once. Past a fixed effort, it ends in an error."""
    require_sorted_search(game)
    return (s for cuts in _Walk(game).complete() if is_stable(s := Structure.of_cuts(game, cuts)))


class _Walk:
    """Extends cuts from the left, as long as no two segments so far tempt each other."""

    def __init__(self, game: Game) -> None:
        self.game, self._effort = game, 0
        self._pair_effort = 0 if game.has_builtin_cost else 5  # for each two agents that an own cost compares
        self._span = [[0] * (game.rules.most_groups + 1), [game.n] * (game.rules.most_groups + 1)]
        if has_intervals(game) and not (game.sizes or game.unhappy or free_cuts(game)):
            self._span = extremes(game)
        self._intervals = cache(self._stable_intervals)
        self._tempts = cache(self._someone_gains)

    def complete(self) -> Iterator[list[int]]:
        n = self.game.n
        stack = [[0]]
        while stack:
            cuts = stack.pop()
            self._spend(10)
            if cuts[-1] == n:
                pairs = n * n * max(self.game.sizes or [1])  # that the check will compare
                self._spend(len(cuts) * (100 + min(n, ASK_EVERYONE) // 20) + pairs * self._pair_effort)
                yield cuts
            else:
                stack += [
                    [*cuts, end] for end in reversed(self._next_ends(cuts)) if self._in_order(cuts, end)
                ]

    def _spend(self, steps: int) -> None:
        self._effort += steps
        report("Searching sorted groupings", self._effort / WALK_EFFORT)
        if self._effort > WALK_EFFORT:
            raise TooLargeError(
                "The search of sorted structures stopped at its limit of effort, before it had seen them "
                "all. Use fewer values or groups, or solve for one equilibrium."
            )

    def _next_ends(self, cuts: list[int]) -> list[int]:
        game, start = self.game, cuts[-1]
        if game.sizes:
            return [start + size for size in sorted(Counter(game.sizes) - Counter(np.diff(cuts).tolist()))]
        low, high = (
            max(start + 1, game.n - (game.k - len(cuts)) * game.rules.largest),
            min(start + game.rules.largest, game.n),
        )
        low, high = max(low, self._span[0][len(cuts)]), min(high, self._span[1][len(cuts)])
        self._spend(max(0, high - low))
        if has_intervals(game) and start:
            least, greatest = self._intervals(start)
            return list(range(max(low, least[cuts[-2]]), min(high, greatest[cuts[-2]]) + 1))
        segments = list(pairwise(cuts))[::-1]
        return [
            end
            for end in range(low, high + 1)
            if not any(
                self._tempts(segment, (start, end)) or self._tempts((start, end), segment)
                for segment in segments
            )
        ]

    def _in_order(self, cuts: list[int], end: int) -> bool:
        """Segments of one and the same value come longest first, or the structure would come twice."""
        ordered = self.game.line.ordered
        return len(cuts) < 2 or ordered[cuts[-2]] != ordered[end - 1] or end - cuts[-1] <= cuts[-1] - cuts[-2]

    def _stable_intervals(self, cut: int) -> tuple[list[int], list[int]]:
        self._spend(1000 + 2 * cut)
        least, greatest = stable_next_ends(self.game, np.arange(cut), np.full(cut, cut))
        return least.tolist(), greatest.tolist()

    def _someone_gains(self, own: tuple[int, int], other: tuple[int, int]) -> bool:
        evaluator, agents, members = self.game.exact_evaluator, np.arange(*own), np.arange(*other)
        if len(members) >= self.game.rules.largest:
            return False
        if len(agents) == 1:
            return self.game.unhappy
        self._spend(40 + len(agents) * (len(agents) + len(members)) * self._pair_effort)
        now = evaluator.totals(agents, agents), evaluator.divisor(len(agents) - 1)
        return bool(
            exceeds(*now, evaluator.totals(members, agents), evaluator.divisor(len(members)), 0).any()
        )
