"""Choosing k: solve for each, and find the elbow."""

import math
from collections.abc import Sequence
from fractions import Fraction

from hedoline.algorithms.progress import report
from hedoline.algorithms.solve.dispatch import solve
from hedoline.model.game import Game
from hedoline.model.results import Choices, Solution


def compare_k(games: Sequence[Game], method: str = "auto") -> Choices:
    """Solve games that differ in k alone, in ascending order of k."""
    solutions: list[Solution] = []
    for game in games:
        report("Trying each number of groups", len(solutions) / len(games))
        solutions.append(solve(game, method))
    return Choices(tuple(solutions), elbow_of(solutions))


def elbow_of(solutions: Sequence[Solution]) -> int | None:
    """The k whose cost lies farthest below the straight line from the first cost to the last."""
    points = [(s.game.k, Fraction(s.social_cost)) for s in solutions if s.social_cost != math.inf]
    if len(points) < 3:
        return None
    (first_k, first_cost), (last_k, last_cost) = points[0], points[-1]
    slope = (last_cost - first_cost) / (last_k - first_k)
    depths = {k: first_cost + slope * (k - first_k) - cost for k, cost in points}
    deepest = max(depths, key=depths.__getitem__)
    return deepest if depths[deepest] > 0 else None
