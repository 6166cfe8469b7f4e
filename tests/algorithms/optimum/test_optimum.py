import math
from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest
from games import games, many_examples
from hypothesis import given

import hedoline as hl
from hedoline.algorithms import compiler
from hedoline.algorithms.optimum import laminar_programme, methods, subset_programme
from hedoline.model import line


def assert_optimal(naive, labels):
    assert naive.allows(labels)
    assert naive.social_cost(labels) == min(map(naive.social_cost, naive.structures()))


@many_examples
@given(games())
def test_the_optimum_is_the_cheapest_of_all_structures(naive):
    result = hl.optimum(naive.game())
    labels = result.labels.tolist()
    assert_optimal(naive, labels)
    assert result.proven
    assert result.social_cost == result.lower_bound == naive.social_cost(labels)
    assert result.stable == naive.stable(labels)


@pytest.mark.parametrize("compile_it", [True, False])
@given(naive=games(most=7))
def test_the_programme_over_subsets(compile_it, naive):
    with compiler.forced(compiled=compile_it):
        assert_optimal(naive, subset_programme.subset_optimum(naive.game()).labels.tolist())


@given(games(most=12, costs=("avg", "max"), kinds=("jump", "swap"), k=5))
def test_the_polynomial_methods_agree_with_subsets_on_larger_games(naive):
    assert hl.optimum(naive.game()).social_cost == subset_programme.subset_optimum(naive.game()).total_cost


@given(games(most=7))
def test_beyond_the_exact_methods_nothing_false_is_claimed(naive):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(methods, "_EXACT_METHODS", methods._EXACT_METHODS[:6])
        result = hl.optimum(naive.game())
    least = min(map(naive.social_cost, naive.structures()))
    assert naive.allows(result.labels.tolist())
    assert (result.lower_bound or 0) <= least <= result.social_cost
    assert not result.proven or result.social_cost == least
    assert result.social_cost <= min(map(naive.social_cost, naive.sorted_structures())) * (
        1 + Fraction(1, 10**9)
    )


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


@pytest.mark.parametrize(
    ("n", "rules", "method"),
    [
        (2000, {"sizes": [700, 1300]}, "lattice"),
        (30_000, {"sizes": [10_000] * 3}, "equal sizes"),
        (150, {"k": 5, "cost": "max"}, "laminar"),
        (16, {"k": 5, "cost": "cutoff", "threshold": 20}, "subsets"),
        (30_000, {"k": 4, "cost": "cutoff", "threshold": 250}, "nobody pays"),
    ],
)
def test_the_promised_sizes_are_proven(n, rules, method):
    game = hl.Game(np.random.default_rng(0).integers(0, 1000, n), **rules)
    result = hl.optimum(game)
    assert result.proven
    assert method in result.method
    assert result.social_cost <= hl.solve(game).social_cost


def test_a_game_past_every_exact_method_says_best_found():
    game = hl.Game(np.random.default_rng(0).integers(0, 10**6, 500), k=4, cost="max")
    result = hl.optimum(game)
    assert not result.proven
    assert 0 < result.lower_bound < result.social_cost <= hl.solve(game).social_cost


def test_blocks_cover_the_values_with_as_few_as_there_can_be():
    game = hl.Game([0.1, 0.4, 0.5, 2], k=2, cost="cutoff", threshold=0.3)
    assert [(float(low), float(high)) for low, high in hl.lambda_blocks(game)] == [
        (0.1, 0.4),
        (0.5, 0.8),
        (2, 2.3),
    ]
    assert not hl.is_nice(game)
    assert hl.is_nice(hl.Game(game.values, k=3, cost=game.cost))
    with pytest.raises(hl.HedolineError, match="Cutoff games"):
        hl.lambda_blocks(hl.Game([1, 2], k=1))


@pytest.mark.parametrize("scale", [1, 10**30 + 1])
def test_hundreds_of_groups_of_repeated_values(scale):
    result = hl.optimum(hl.Game([0] * 696 + [1] + [2 * scale] * 3, k=350, max_size=2))
    assert (result.proven, result.social_cost) == (True, 2 * (2 * scale - 1))


def test_a_method_that_finds_itself_past_its_limit_gives_way(monkeypatch):
    monkeypatch.setattr(laminar_programme, "LAMINAR_STEPS", 10**6)
    values = np.random.default_rng(0).random(30)
    assert hl.optimum(hl.Game(values, k=4, cost="max")).proven
    assert not hl.optimum(hl.Game(np.append(values, 1e15), k=4, cost="max")).proven
