"""Choosing k: the elbow of the costs."""

import math
from collections.abc import Sequence
from fractions import Fraction

from hedoline.model.results import Solution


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
