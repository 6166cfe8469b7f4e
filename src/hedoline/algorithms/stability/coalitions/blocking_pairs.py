"""A smallest blocking set under a built-in cost, in O(n log n) (docs/proofs/cooperation.md, theorem C1)."""

from typing import cast

import numpy as np

from hedoline.algorithms.stability.coalitions.incentives import Deviation, Incentives
from hedoline.model.costs.base import DistanceEvaluator
from hedoline.model.costs.cutoff import CutoffEvaluator
from hedoline.model.integers import Array


def smallest_new_group(incentives: Incentives, bound: int) -> Deviation | None:
    """At most `bound` agents who gain by founding a group: one under HIS, and a pair under UIS."""
    empty_place = len(incentives.structure.groups)
    if not incentives.game.unhappy:
        payers = np.flatnonzero(incentives.pays)
        return {int(payers[0]): empty_place} if len(payers) else None
    if bound < 2:
        return None

    starts, ends = (edges.tolist() for edges in _welcome_partners(incentives))
    # Those on the left who would still pair up this far right. The nearest is the only one worth asking.
    willing: list[int] = []
    for right, start in enumerate(starts):
        while willing and ends[willing[-1]] <= right:
            willing.pop()
        if willing and willing[-1] >= start:
            return {willing[-1]: empty_place, right: empty_place}
        willing.append(right)
    return None


def _welcome_partners(incentives: Incentives) -> tuple[Array, Array]:
    """Each agent gains in a pair with exactly the positions from its start up to its end."""
    evaluator, n = incentives.evaluator, incentives.game.n
    if isinstance(evaluator, CutoffEvaluator):
        starts = np.where(incentives.pays, evaluator.first, n)
        ends = np.where(incentives.pays, evaluator.ends, 0)
    else:
        ticks = cast(DistanceEvaluator, evaluator).ticks
        # A whole number of ticks is below a cost exactly when it is below the cost rounded up.
        limits = (-(-incentives.totals // incentives.divisors)).astype(ticks.dtype)
        starts = np.searchsorted(ticks, ticks - limits, "right")
        ends = np.searchsorted(ticks, ticks + limits, "left")
    return np.where(incentives.pays_infinity, 0, starts), np.where(incentives.pays_infinity, n, ends)
