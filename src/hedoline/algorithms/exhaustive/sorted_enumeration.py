"""Every sorted equilibrium, one by one, and the best and worst of them: for any cost and any size bounds."""

from collections import Counter
from collections.abc import Iterator
from functools import cache

import numpy as np

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.cut_windows import Windows, equilibrium_windows
from hedoline.algorithms.solve.exact.by_cost import cheapest_sorted_equilibrium, worst_sorted_equilibrium
from hedoline.algorithms.solve.exact.cut_pair_programme import BOUNDED_AGENTS
from hedoline.algorithms.solve.exact.stable_ends import first_deserted_end, first_untempting_end
from hedoline.algorithms.solve.greedy_cover import free_cuts
from hedoline.algorithms.solve.repair import extremes
from hedoline.algorithms.solve.size_order import best_order, order_is_searchable
from hedoline.algorithms.stability.check import is_stable
from hedoline.algorithms.stability.segment_ends import Segments
from hedoline.model.errors import HedolineError, NoEquilibriumError, TooLargeError
from hedoline.model.game import Game
from hedoline.model.integers import exceeds
from hedoline.model.line import segments
from hedoline.model.structures.structure import Structure

SORTED_AGENTS = 6000
CUSTOM_COST_AGENTS = 60
WALK_EFFORT = 15_000_000  # in steps of about a microsecond


def sorted_equilibria(game: Game) -> Iterator[Structure]:
    """Each sorted structure of values that is stable, once. Past a fixed effort, it ends in an error."""
    require_sorted_search(game)
    return _Walk(game).equilibria()


def best_and_worst_sorted(game: Game) -> tuple[Structure, Structure]:
    """The cheapest and the costliest sorted equilibrium."""
    require_sorted_search(game)
    if not game.has_builtin_cost:
        if not (found := list(sorted_equilibria(game))):
            raise no_equilibrium(
                game, "Found no equilibrium: all sorted structures were searched, and none is stable"
            )
        return min(found, key=lambda each: each.total_cost), max(found, key=lambda each: each.total_cost)
    if not game.rules.swaps:
        best, worst = free_cuts(game) or cheapest_sorted_equilibrium(game), worst_sorted_equilibrium(game)
    elif order_is_searchable(game):
        best, worst = best_order(game), best_order(game, worst=True)
    else:
        raise TooLargeError("There are too many different sizes to try all their orders. Use fewer.")
    return Structure.of_cuts(game, best), Structure.of_cuts(game, worst)


def no_equilibrium(game: Game, finding: str) -> NoEquilibriumError:
    """The error for a search that came back empty."""
    return NoEquilibriumError(
        f"{finding}. The cost '{game.cost.name}' may not be monotone: try find_violation(cost)."
    )


def require_sorted_search(game: Game) -> None:
    """Refuse a game with too many values. Swap games with a built-in cost have only their sizes to order."""
    if game.rules.people:
        raise HedolineError(
            "Under rules on people, groups are seldom sorted, so there is no search of sorted structures. "
            "Search all structures, or solve for one equilibrium."
        )
    if not game.has_builtin_cost:
        limit = CUSTOM_COST_AGENTS
    elif game.rules.swaps:
        return
    else:
        limit = BOUNDED_AGENTS if game.rules.bounded else SORTED_AGENTS
    if game.n > limit:
        raise TooLargeError(
            f"The sorted equilibria of such a game are searched for up to {limit:,} values, and there are "
            f"{game.n:,}. Use a sample, or solve for one equilibrium."
        )


class _Walk:
    """Extends cuts from the left, as long as no two segments so far tempt each other."""

    def __init__(self, game: Game) -> None:
        self.game, self._effort = game, 0
        self._pair_effort = (
            0 if game.has_builtin_cost else 5
        )  # for each two agents that a custom cost compares
        # Without bounds only neighbouring segments matter, and their stable cuts form intervals.
        self._has_intervals = game.has_builtin_cost and not game.rules.bounded and not game.rules.swaps
        self._windows = self._cut_windows()
        self._intervals = cache(self._stable_intervals)
        self._tempts = cache(self._someone_gains)

    def equilibria(self) -> Iterator[Structure]:
        seen = set()
        for cuts in self._complete():
            structure = Structure.of_cuts(self.game, cuts)
            if not is_stable(structure):
                continue
            if self.game.rules.per_group:  # segments of one value may come in any order of their sizes
                ordered = self.game.line.ordered
                shape = tuple(sorted(tuple(ordered[members].tolist()) for members in structure.members))
                if shape in seen:
                    continue
                seen.add(shape)
            yield structure

    def _cut_windows(self) -> Windows:
        game = self.game
        if self._has_intervals and not game.unhappy and not free_cuts(game):
            return Windows(*map(np.array, extremes(game)))
        return equilibrium_windows(game, free=True)

    def _complete(self) -> Iterator[list[int]]:
        n = self.game.n
        stack = [[0]]
        while stack:
            cuts = stack.pop()
            self._spend(10)
            if cuts[-1] == n:
                pairs = n * n * max(self.game.sizes or [1])  # that the check will compare
                self._spend(len(cuts) * 100 + pairs * self._pair_effort)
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
        rules, start, group = self.game.rules, cuts[-1], len(cuts) - 1
        if rules.sizes:
            return [start + size for size in sorted(Counter(rules.sizes) - Counter(np.diff(cuts).tolist()))]
        low = int(max(start + max(rules.lower[group], 1), self._windows.lowest[group + 1]))
        high = int(min(start + rules.upper[group], self._windows.highest[group + 1])) + 1
        self._spend(max(0, high - low))
        if self._has_intervals and start:
            least, stop = self._intervals(start)
            return list(range(max(low, least[cuts[-2]]), min(high, stop[cuts[-2]])))
        earlier = list(enumerate(segments(cuts)))[::-1]
        return [
            end
            for end in range(low, high)
            if not any(self._clash(*each, group, range(start, end)) for each in earlier)
        ]

    def _clash(self, group: int, members: range, other_group: int, others: range) -> bool:
        """Whether someone may jump between the two segments, and gains by it."""
        lower, upper = self.game.rules.lower, self.game.rules.upper
        if len(members) > lower[group] and len(others) < upper[other_group] and self._tempts(members, others):
            return True
        return (
            len(others) > lower[other_group] and len(members) < upper[group] and self._tempts(others, members)
        )

    def _in_order(self, cuts: list[int], end: int) -> bool:
        """Segments of one and the same value come longest first, or the structure would come twice."""
        ordered = self.game.line.ordered
        if len(cuts) < 2 or self.game.rules.per_group or ordered[cuts[-2]] != ordered[end - 1]:
            return True
        return end - cuts[-1] <= cuts[-1] - cuts[-2]

    def _stable_intervals(self, cut: int) -> tuple[list[int], list[int]]:
        """For each start of a segment up to this cut, the range of ends of the next that may be stable."""
        self._spend(1000 + 2 * cut)
        game, cuts, beyond = self.game, np.full(cut, cut), np.full(cut, self.game.n + 1)
        before = Segments(np.arange(cut), cuts)
        least = first_untempting_end(game, before, cuts, cuts + 1, beyond)
        if cut + 1 == game.n:
            return least.tolist(), beyond.tolist()
        return least.tolist(), first_deserted_end(game, before, cuts, cuts + 2, beyond).tolist()

    def _someone_gains(self, own: range, other: range) -> bool:
        evaluator, agents, members = self.game.exact_evaluator, np.array(own), np.array(other)
        if len(agents) == 1:
            return self.game.rules.needs_company  # with a utility, the final check decides
        self._spend(40 + len(agents) * (len(agents) + len(members)) * self._pair_effort)
        now = evaluator.totals(agents, agents), evaluator.divisor(len(agents) - 1)
        return bool(
            exceeds(*now, evaluator.totals(members, agents), evaluator.divisor(len(members)), 0).any()
        )
