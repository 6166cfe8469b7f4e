import math
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.model import line


def cheapest_sorted_average(values, k, unhappy):
    """The plain programme over all cuts, in exact integers."""
    values = sorted(Fraction(str(value)) for value in values)
    n, scale = len(values), math.lcm(*(value.denominator for value in values))
    sums = [0, *accumulate(int(value * scale) for value in values)]
    common = math.lcm(*range(1, n + 1))
    best = [{0: 0}] + [{} for _ in range(k)]
    for end in range(1, n + 1):
        pairs = 0
        for start in reversed(range(end)):
            size = end - start
            pairs += sums[end] - sums[start] - size * (sums[start + 1] - sums[start])
            for runs in range(k if size > unhappy else 0):
                if start in best[runs]:
                    cost = best[runs][start] + 2 * pairs * (common // (size - 1 or 1))
                    best[runs + 1][end] = min(best[runs + 1].get(end, cost), cost)
    return Fraction(min(layer[n] for layer in best if n in layer), common * scale)


SHAPES = {
    "lognormal": lambda rng, n: rng.lognormal(0, 2, n).tolist(),
    "evenly spaced": lambda rng, n: list(range(n)),
    "ties": lambda rng, n: rng.integers(0, 25, n).tolist(),
    "far clusters": lambda rng, n: (rng.integers(0, 3, n) * 10**17 + rng.integers(0, 999, n)).tolist(),
    "equal clusters": lambda rng, n: [i // 20 * 1000 + i % 20 for i in range(n)],
    "beyond int64": lambda rng, n: [int(a) * 10**40 + int(b) for a, b in rng.integers(0, 4, (n, 2)) * [1, 7]],
    "outliers": lambda rng, n: [*rng.random(n - 2).tolist(), -1e300, 1e150],
    "a whole outlier": lambda rng, n: [*rng.integers(0, 999, n - 1).tolist(), 10**40],
    "wide all over": lambda rng, n: [i * 10**30 + int(rng.integers(9)) for i in range(n)],
    "timestamps": lambda rng, n: (1.7e9 + rng.random(n) / 1000).tolist(),
}


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("k", "isolation"), [(2, "happy"), (5, "happy"), (4, "unhappy"), (11, "unhappy")])
def test_pruning_never_loses_the_average_optimum(monkeypatch, shape, k, isolation):
    values = SHAPES[shape](np.random.default_rng(k), 320)
    least = cheapest_sorted_average(values, k, isolation == "unhappy")
    monkeypatch.setattr(line, "ALWAYS_EXACT", 0)
    for compiled in (True, False):
        with compiler.forced(compiled=compiled):
            result = hl.optimum(hl.Game(values, k, isolation=isolation))
        assert result.proven
        assert abs(Fraction(result.social_cost) - least) <= least * isinstance(values[0], float) / 10**9


def test_pruning_agrees_with_trying_every_cut_of_a_large_game():
    values = np.sort(np.random.default_rng(0).lognormal(size=200_000) * 1e6).astype(np.int64)
    game = hl.Game(values, k=2)
    cuts, n = np.arange(2, len(values) - 1), len(values)
    left, right = (
        game.exact_evaluator.segment_totals(cuts * 0, cuts),
        game.exact_evaluator.segment_totals(cuts, cuts * 0 + n),
    )
    least = min(
        Fraction(a, c - 1) + Fraction(b, n - c - 1)
        for a, b, c in zip(left, right, cuts.tolist(), strict=True)
    )
    assert hl.optimum(game).social_cost == least * game.exact_evaluator.step
