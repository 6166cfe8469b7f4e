"""Every sorted equilibrium, one by one, for any cost and with a size limit."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import numpy as np

from hedoline.algorithms.checking import is_stable
from hedoline.algorithms.progress import report
from hedoline.algorithms.sorted_equilibria import stable_next_ends
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import exceeds
from hedoline.model.structure import Structure

WALK_AGENTS = 300  # with a size limit
WALK_AGENTS_OWN_COST = 60


def walk_limit(game: Game) -> int | None:
    """The most agents for which the walk is offered, or None where it skips unstable cuts unseen."""
    if not game.has_runs:
        return WALK_AGENTS_OWN_COST
    return WALK_AGENTS if game.room < game.n else None


def sorted_equilibria(game: Game) -> Iterator[Structure]:
    """Each sorted structure of values that is stable, once."""
    if (limit := walk_limit(game)) and game.n > limit:
        raise TooLargeError(
            f"With a size limit or an own cost, sorted equilibria are searched for up to {limit} values, "
            f"and there are {game.n}. Use fewer values, or solve for one equilibrium."
        )
    return (s for cuts in _Walk(game).complete() if is_stable(s := Structure.of_cuts(game, cuts)))


class _Walk:
    """Extends cuts from the left, as long as no two runs so far tempt each other."""

    def __init__(self, game: Game) -> None:
        self.game = game
        self._intervals = cache(self._stable_intervals)
        self._tempts = cache(self._someone_gains)

    def complete(self) -> Iterator[list[int]]:
        n = self.game.n
        stack = [[0]]
        while stack:
            cuts = stack.pop()
            if len(cuts) == 2:
                report("Searching sorted equilibria", cuts[1] / n)
            if cuts[-1] == n:
                yield cuts
            else:
                stack += [
                    [*cuts, end] for end in reversed(self._next_ends(cuts)) if self._in_order(cuts, end)
                ]

    def _next_ends(self, cuts: list[int]) -> list[int]:
        game, start = self.game, cuts[-1]
        if game.sizes:
            return [start + size for size in sorted(Counter(game.sizes) - Counter(np.diff(cuts).tolist()))]
        low, high = max(start + 1, game.n - (game.k - len(cuts)) * game.room), min(start + game.room, game.n)
        if walk_limit(game) is None and start:
            least, greatest = self._intervals(start)
            return list(range(max(low, least[cuts[-2]]), min(high, greatest[cuts[-2]]) + 1))
        runs = list(pairwise(cuts))[::-1]
        return [
            end
            for end in range(low, high + 1)
            if not any(self._tempts(run, (start, end)) or self._tempts((start, end), run) for run in runs)
        ]

    def _in_order(self, cuts: list[int], end: int) -> bool:
        """Runs of one and the same value come longest first, or the structure would come twice."""
        ordered = self.game.line.ordered
        return len(cuts) < 2 or ordered[cuts[-2]] != ordered[end - 1] or end - cuts[-1] <= cuts[-1] - cuts[-2]

    def _stable_intervals(self, cut: int) -> tuple[list[int], list[int]]:
        least, greatest = stable_next_ends(self.game, np.arange(cut), np.full(cut, cut))
        return least.tolist(), greatest.tolist()

    def _someone_gains(self, own: tuple[int, int], other: tuple[int, int]) -> bool:
        gauge, agents, members = self.game.exact, np.arange(*own), np.arange(*other)
        if len(members) >= self.game.room:
            return False
        if len(agents) == 1:
            return self.game.unhappy
        now = gauge.totals(agents, agents), gauge.divisor(len(agents) - 1)
        return bool(exceeds(*now, gauge.totals(members, agents), gauge.divisor(len(members)), 0).any())
