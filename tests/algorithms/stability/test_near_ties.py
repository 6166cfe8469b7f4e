"""Large games with one value bisected to the exact point where an agent begins to gain."""

import math
import random
from bisect import bisect_left
from fractions import Fraction

import numpy as np
import pytest
from naive import Naive

import hedoline as hl

SIZE = 1100  # of each of two groups: past the size from which floats filter the agents


def jump_of_the_agent(values, labels, cost, agent):
    """The product's verdict on one agent, and the naive twin's."""
    naive = Naive(tuple(values), len(set(labels)), cost)
    found = [m for m in hl.check(naive.game(), labels).moves if m.agent == agent and m.target == "b"]
    own, other = ([x for x, label in enumerate(labels) if label == group and x != agent] for group in "ab")
    return found, naive.pays(agent, own), naive.pays(agent, other)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("cost", "scale", "outlier"),
    [
        ("avg", 2**30, 2**59),  # the outlier makes the fast evaluator round
        ("max", 2**30, 2**59),
        ("avg", 2**30, 10**30),
        ("avg", 2**47, None),  # nothing is rounded, but the gain is too small for a float quotient
    ],
)
def test_the_verdict_flips_exactly_where_it_should(cost, scale, outlier, seed):
    draw = random.Random(seed)
    low = [draw.randrange(scale // 8) for _ in range(SIZE)]
    high = [2 * scale - value for value in low]
    agent = scale + draw.randrange(scale // 10**6)
    far = [outlier, outlier] if outlier else []
    labels = "a" * (SIZE + 1) + "b" * (SIZE + 1) + "c" * len(far)

    def stays(last):  # the higher the last member of b, the less the agent likes b
        if cost == "max":
            return max(*high, last) - agent >= agent - min(low)
        return Fraction(sum(high) + last, SIZE + 1) - agent >= agent - Fraction(sum(low), SIZE)

    flip = agent + bisect_left(range(agent, 4 * scale), True, key=stays)
    for last, moves in [(flip - 1, True), (flip, False)]:
        found, before, after = jump_of_the_agent([agent, *low, *high, last, *far], labels, cost, 0)
        assert (after < before) == moves
        assert [(move.before, move.after) for move in found] == ([(before, after)] if moves else [])


@pytest.mark.parametrize("count", [100, 2600])
@pytest.mark.parametrize("scale", [1.0, 1e-305])
@pytest.mark.parametrize("cost", ["avg", "max"])
def test_evidence_between_long_floats_shows_a_gain_however_small(cost, scale, count):
    low = np.random.default_rng(count).uniform(0.8, 1, count) * -scale
    values = [1e-17 * scale, *low.tolist(), *(-low).tolist()]
    (move,), before, after = jump_of_the_agent(values, "a" * (count + 1) + "b" * count, cost, 0)
    assert move.after < move.before
    assert (move.before, move.after) == (before, after)


@pytest.mark.parametrize("scale", [1e-305, 1.0, 1e305])
def test_a_cost_is_a_fraction_only_if_it_is_exact(scale):
    values = np.random.default_rng(0).uniform(0, scale, 5200)
    labels = (values > scale / 3).tolist()
    verdict = hl.check(hl.Game(values, 2, cost="max"), labels)
    groups = [group.values for group in verdict.groups]
    exact = sum(max(value - group[0], group[-1] - value) for group in groups for value in group)
    move = next(verdict.moves)
    value = Fraction(repr(values.item(move.agent)))
    for shown, truth in [(verdict.social_cost, exact), (move.after, value - groups[0][0])]:
        assert shown == truth if isinstance(shown, Fraction) else math.isclose(shown, truth, rel_tol=1e-9)


def test_the_best_move_is_chosen_exactly_where_floats_rank_it_second():
    for seed in range(20):
        draw = random.Random(seed)
        middle = 10**30
        left, right = middle - draw.randrange(middle // 4), middle + draw.randrange(middle // 4)
        gain = left - (middle - left)
        last = right + (right - middle) + gain + 1  # so the right mover gains 1 more than the left
        game = hl.Game([0, left, middle, middle, right, last], 3, cost="max")
        assert hl.dynamics(game, "aabbcc", max_steps=1).trace[0].move.agent == 4
