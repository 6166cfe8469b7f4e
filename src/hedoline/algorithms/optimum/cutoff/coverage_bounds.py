"""Lower bounds on the Cutoff optimum, from how many agents k short intervals must leave uncovered.

They hold under every rule and either isolation. See "The Cutoff optimum" in docs/proofs/optima.md.
"""

from fractions import Fraction
from typing import cast

import numpy as np

from hedoline.algorithms.solve.greedy_cover import lambda_blocks
from hedoline.model.costs.cutoff import CutoffEvaluator
from hedoline.model.game import Game
from hedoline.model.integers import Array

COVER_STEPS = 200_000_000  # n times k


def coverage_bound(game: Game) -> Fraction:
    """No structure of this Cutoff game costs less."""
    k, friends_end = game.rules.most_groups, cast(CutoffEvaluator, game.exact_evaluator).ends
    if game.n * k > COVER_STEPS:
        return _from_cliques(game, max(0, len(lambda_blocks(game)) - k))
    outside_cliques = fewest_uncovered(friends_end, k)
    # Among the agents who are friends of a given one, the highest has the circle that reaches farthest.
    outside_circles = fewest_uncovered(friends_end[friends_end - 1], k)
    return max(_from_cliques(game, outside_cliques), Fraction(outside_circles))


def fewest_uncovered(reach: Array, k: int) -> int:
    """How many positions k intervals must miss, if one that holds p can extend to just before reach[p]."""
    count = len(reach)
    lengths = reach - np.arange(count)
    covered = np.zeros(count + 1, dtype=np.int64)  # the most that can be covered from each position on
    for _ in range(k):
        covered[:count] = np.maximum.accumulate((lengths + covered[reach])[::-1])[::-1]
    return count - int(covered[0])


def _from_cliques(game: Game, outsiders: int) -> Fraction:
    """A group of m with u members outside its largest clique of friends costs u(u + 1)/(m - 1) or more."""
    largest = max(game.rules.sizes) if game.rules.sizes else game.rules.largest
    return max(
        Fraction(outsiders * (outsiders + 1), max(1, game.n - 1)),
        Fraction(2 * outsiders, max(1, largest - 1)),
    )
