"""Equilibria under a cost that is only a function. It may not be monotone, so nothing is taken on trust."""

import contextlib
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from hedoline.algorithms.exhaustive.enumeration import every_equilibrium
from hedoline.algorithms.exhaustive.sorted_enumeration import no_equilibrium, sorted_equilibria
from hedoline.algorithms.solve.cut_windows import size_range, within_bounds
from hedoline.algorithms.solve.exact.by_cost import CHEAPEST_SORTED
from hedoline.algorithms.solve.repair import extreme_start
from hedoline.algorithms.stability.check import is_stable
from hedoline.model.errors import TooLargeError
from hedoline.model.game import Game
from hedoline.model.structures.structure import Structure, rank


def solve_custom_cost(game: Game) -> tuple[Structure, str]:
    """An equilibrium and its method, or an error that says how far the search went."""
    searched = "The paper's algorithm found no equilibrium, and the game is too large to search"
    try:
        if found := min(sorted_equilibria(game), key=rank, default=None):
            return found, CHEAPEST_SORTED
        searched = "Found no equilibrium: no sorted structure is stable, and the others "
        searched += "have no order for a list of bounds" if game.rules.per_group else "are too many to search"
    except TooLargeError:
        if found := min(filter(is_stable, _guesses(game)), key=rank, default=None):
            return found, "a sorted structure that passed the exact check"
    if not game.rules.per_group:
        with contextlib.suppress(TooLargeError):
            if found := min(every_equilibrium(game), key=rank, default=None):
                return found, "the cheapest equilibrium, from all structures; no sorted one is stable"
            searched = "Found no equilibrium: all structures were searched, and none is stable"
    raise no_equilibrium(game, searched)


def settle_by_definition(game: Game, cuts: Sequence[int], rightwards: bool) -> list[int]:
    """`repair.settle`, one shift at a time from the cost's definition."""
    groups = len(cuts) - 1
    values, frame = game.line.values(np.arange(game.n)), list(cuts)
    lower, upper = size_range(game, groups)
    if rightwards:  # right moves are the left moves of the mirror image
        values, lower, upper = values[::-1], lower[::-1], upper[::-1]
        frame = [game.n - cut for cut in reversed(cuts)]

    def shift(own: int) -> bool:
        first, end = frame[own : own + 2]
        open_ones = (
            group for group in reversed(range(own)) if frame[group + 1] - frame[group] < upper[group]
        )
        if end - first <= lower[own] or (target := next(open_ones, None)) is None:
            return False
        x = values[first]
        if game.cost(x, values[frame[target] : frame[target + 1]]) >= game.cost(x, values[first + 1 : end]):
            return False
        for cut in range(target + 1, own + 1):
            frame[cut] += 1
        return True

    own = groups - 1
    while own > 0:
        if shift(own):
            own += 1
            # The segments up to the next open one may now have a new target.
            while own < groups and frame[own + 1] - frame[own] == upper[own]:
                own += 1
            own = min(own, groups - 1)
        else:
            own -= 1
    return [game.n - cut for cut in reversed(frame)] if rightwards else frame


def _guesses(game: Game) -> Iterator[Structure]:
    """Sorted structures of which one is stable if the cost is monotone."""
    rules = game.rules
    if rules.sizes:
        yield Structure.of_cuts(game, [0, *accumulate(sorted(rules.sizes))])
        return
    if rules.bounded:
        # With the fewest groups, someone is alone only where they cannot leave.
        counts = {rules.most_groups, rules.fewest_groups} if game.unhappy else {rules.most_groups}
        for groups in sorted(counts):
            even = within_bounds(game, np.arange(groups + 1) * game.n // groups)
            halfway = settle_by_definition(game, even, rightwards=False)
            yield Structure.of_cuts(game, settle_by_definition(game, halfway, rightwards=True))
    else:
        lowest = extreme_start(game, highest=False)
        yield Structure.of_cuts(game, settle_by_definition(game, lowest, rightwards=False))
        yield Structure.of_cuts(game, [0, game.n])
